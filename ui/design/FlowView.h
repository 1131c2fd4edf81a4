#pragma once

#include "ui/design/FlowPainter.h"

#include <QAbstractScrollArea>

namespace eyecatcher {

/// Shows a flow, as wide as there is room for, and lets one node be selected by mouse or keys.
class FlowView : public QAbstractScrollArea {
    Q_OBJECT

public:
    explicit FlowView(QWidget* parent = nullptr);

    const FlowPicture& picture() const { return m_picture; }
    /// The selection stays with its node, if that is still there.
    void setGraph(FlowGraph graph);
    void light(const QList<QList<int>>& ways);
    /// Null when there is none.
    const FlowNode* selected() const;
    void select(int node);
    /// In the viewport.
    QRect placeOf(int node) const;

signals:
    void selectionChanged();
    /// Enter, or a double click.
    void activated();
    /// A slash was typed, which can only start a URL; or Escape asks for none.
    void urlWanted(const QString& start);
    void menuWanted(const QPoint& globalPlace);

protected:
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void contextMenuEvent(QContextMenuEvent* event) override;
    bool viewportEvent(QEvent* event) override;

private:
    qreal scale() const;
    QTransform toViewport() const;
    int nodeAt(QPoint point) const;
    void fitScrollBars();
    void zoom(int steps);
    void reveal(int node);
    void selectByLetter(const QString& letter);

    FlowPicture m_picture;
    qreal m_zoom = 1;
};

} // namespace eyecatcher
