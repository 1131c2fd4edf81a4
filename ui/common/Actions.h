#pragma once

#include <QAction>

#include <functional>

class QToolButton;

namespace eyecatcher {

/// An action of `owner`, named after its text: "Step &Into" is `stepInto`. `icon` and `keys` may be empty.
QAction* makeAction(QWidget* owner, const QString& text, const QString& icon, const QKeySequence& keys,
                    std::function<void()> run);
QAction* makeToggle(QWidget* owner, const QString& text, const QString& icon, const QKeySequence& keys,
                    std::function<void(bool)> set);

/// Gives an action a tooltip that says what it does, and its keys.
QAction* explained(QAction* action, const QString& what);

/// A flat button that shows the action's icon alone.
QToolButton* toolButton(QAction* action, QWidget* parent);

} // namespace eyecatcher
