#include "ui/design/FlowView.h"

#include "ui/common/PlainText.h"

#include <QPaintEvent>
#include <QPainter>
#include <QScrollBar>
#include <QToolTip>

namespace eyecatcher {

FlowView::FlowView(QWidget* parent) : QAbstractScrollArea(parent)
{
    setObjectName("flowView");
    setAccessibleName("Flow diagram");
    setFrameShape(QFrame::NoFrame);
}

void FlowView::setGraph(FlowGraph graph)
{
    const int kept = selected() ? graph.find(selected()->kind, selected()->name) : -1;
    m_picture = {std::move(graph)};
    m_picture.selected = kept;
    fitScrollBars();
    emit selectionChanged();
}

void FlowView::light(const QList<QList<int>>& ways)
{
    if (std::exchange(m_picture.lit, ways) != ways && !ways.isEmpty() && ways.first().size() > 1)
        reveal(ways.first()[1]);
    viewport()->update();
}

const FlowNode* FlowView::selected() const
{
    return m_picture.selected >= 0 ? &m_picture.graph.nodes.at(m_picture.selected) : nullptr;
}

void FlowView::select(int node)
{
    m_picture.selected = node < m_picture.graph.nodes.size() ? node : -1;
    if (selected())
        reveal(node);
    setAccessibleDescription(selected() ? selected()->note : QString());
    viewport()->update();
    emit selectionChanged();
}

qreal FlowView::scale() const
{
    const int room = width() - verticalScrollBar()->sizeHint().width();
    return m_zoom * std::clamp(room / m_picture.layout.size.width(), 0.75, 1.0);
}

QTransform FlowView::toViewport() const
{
    const qreal spare = std::max(viewport()->width() - m_picture.layout.size.width() * scale(), 0.0);
    return QTransform::fromTranslate(qRound(spare / 2) - horizontalScrollBar()->value(),
                                     -verticalScrollBar()->value())
        .scale(scale(), scale());
}

QRect FlowView::placeOf(int node) const
{
    return toViewport().mapRect(m_picture.layout.boxes[node]).toRect();
}

int FlowView::nodeAt(QPoint point) const
{
    for (int node = 0; node < m_picture.graph.nodes.size(); ++node) {
        if (placeOf(node).contains(point))
            return node;
    }
    return -1;
}

void FlowView::fitScrollBars()
{
    const auto fit = [](QScrollBar* bar, qreal whole, int shown) {
        bar->setRange(0, std::max(int(whole) - shown, 0));
        bar->setPageStep(shown);
        bar->setSingleStep(20);
    };
    fit(horizontalScrollBar(), m_picture.layout.size.width() * scale(), viewport()->width());
    fit(verticalScrollBar(), m_picture.layout.size.height() * scale(), viewport()->height());
    viewport()->update();
}

void FlowView::zoom(int steps)
{
    m_zoom = std::clamp(m_zoom * std::pow(1.2, steps), std::pow(1.2, -5), std::pow(1.2, 5));
    fitScrollBars();
}

void FlowView::reveal(int node)
{
    const QRect place = placeOf(node).adjusted(-20, -50, 20, 20);
    const auto scroll = [](QScrollBar* bar, int start, int end) {
        bar->setValue(bar->value() + (start < 0 ? start : std::max(end - bar->pageStep(), 0)));
    };
    scroll(horizontalScrollBar(), place.left(), place.right());
    scroll(verticalScrollBar(), place.top(), place.bottom());
}

void FlowView::selectByLetter(const QString& letter)
{
    const QList<FlowNode>& nodes = m_picture.graph.nodes;
    for (int step = 1; step <= nodes.size(); ++step) {
        if (const int node = int((m_picture.selected + step) % nodes.size());
            nodes[node].title.startsWith(letter, Qt::CaseInsensitive)) {
            select(node);
            return;
        }
    }
}

void FlowView::paintEvent(QPaintEvent* event)
{
    QPainter painter(viewport());
    painter.setTransform(toViewport());
    paintFlow(painter, m_picture, toViewport().inverted().mapRect(QRectF(event->rect())));
}

void FlowView::resizeEvent(QResizeEvent*)
{
    fitScrollBars();
}

void FlowView::keyPressEvent(QKeyEvent* event)
{
    static const QHash<int, Qt::ArrowType> arrows{{Qt::Key_Left, Qt::LeftArrow},
                                                  {Qt::Key_Right, Qt::RightArrow},
                                                  {Qt::Key_Up, Qt::UpArrow},
                                                  {Qt::Key_Down, Qt::DownArrow}};
    const int key = event->key();
    if (arrows.contains(key))
        select(selected() ? neighbour(m_picture.graph, m_picture.layout, m_picture.selected, arrows[key])
                          : 0);
    else if (key == Qt::Key_Home || key == Qt::Key_End)
        select(key == Qt::Key_Home ? 0 : int(m_picture.graph.nodes.size()) - 1);
    else if (key == Qt::Key_Escape && !selected())
        emit urlWanted({});
    else if (key == Qt::Key_Escape)
        select(-1);
    else if (key == Qt::Key_Return || key == Qt::Key_Enter)
        emit activated();
    else if (event->text() == u"/")
        emit urlWanted(event->text());
    else if (key == Qt::Key_Plus || key == Qt::Key_Equal || key == Qt::Key_Minus)
        zoom(key == Qt::Key_Minus ? -1 : 1);
    else if (event->text().size() == 1 && event->text()[0].isLetterOrNumber())
        selectByLetter(event->text());
    else
        QAbstractScrollArea::keyPressEvent(event);
}

void FlowView::mousePressEvent(QMouseEvent* event)
{
    select(nodeAt(event->pos()));
}

void FlowView::mouseDoubleClickEvent(QMouseEvent* event)
{
    select(nodeAt(event->pos()));
    if (event->button() == Qt::LeftButton)
        emit activated();
}

void FlowView::wheelEvent(QWheelEvent* event)
{
    if (!event->modifiers().testFlag(Qt::ControlModifier))
        QAbstractScrollArea::wheelEvent(event);
    else if (event->angleDelta().y() != 0)
        zoom(event->angleDelta().y() > 0 ? 1 : -1);
}

void FlowView::contextMenuEvent(QContextMenuEvent* event)
{
    const bool byKey = event->reason() == QContextMenuEvent::Keyboard && selected();
    emit menuWanted(byKey ? viewport()->mapToGlobal(placeOf(m_picture.selected).center())
                          : event->globalPos());
}

bool FlowView::viewportEvent(QEvent* event)
{
    if (event->type() != QEvent::ToolTip)
        return QAbstractScrollArea::viewportEvent(event);
    const auto* help = static_cast<QHelpEvent*>(event);
    QToolTip::showText(help->globalPos(), plainToolTip(m_picture.graph.nodes.value(nodeAt(help->pos())).note),
                       viewport());
    return true;
}

} // namespace eyecatcher
