#pragma once

#include <QLabel>

namespace eyecatcher {

/// Says why something was refused, beside the place where it was tried. Hidden until it has something to say.
class Notice : public QLabel {
public:
    explicit Notice(QWidget* parent);

    void say(const QString& reason);

protected:
    void paintEvent(QPaintEvent* event) override;
};

} // namespace eyecatcher
