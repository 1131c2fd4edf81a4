#pragma once

#include <QAbstractItemView>

namespace eyecatcher {

void paintHint(QWidget* viewport, const QString& hint);

/// An item view that says what to do next while it is empty.
template <typename View>
class Hinted : public View {
public:
    using View::View;

    void setHint(const QString& hint)
    {
        m_hint = hint;
        this->viewport()->update();
    }

protected:
    void paintEvent(QPaintEvent* event) override
    {
        View::paintEvent(event);
        if (!this->model() || this->model()->rowCount() == 0)
            paintHint(this->viewport(), m_hint);
    }

private:
    QString m_hint;
};

} // namespace eyecatcher
