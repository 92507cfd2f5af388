#include "ui/render/animation/vector_recorder.h"

#include <cmath>
#include <stdexcept>
#include <utility>

#include <fmt/format.h>

#include <QPaintDevice>
#include <QPaintEngine>
#include <QPainter>
#include <QPainterPath>

#include "ui/render/fonts.h"

namespace clockhand {
namespace {

// Adding 0 turns -0 into 0.
double toTenths(double value) {
  return std::round(value * 10) / 10 + 0.0;
}

double toThousandths(double value) {
  return std::round(value * 1000) / 1000 + 0.0;
}

std::string cssColour(const QColor& colour) {
  return fmt::format("#{:06x}{:02x}", colour.rgb() & RGB_MASK, colour.alpha());
}

std::string cssStroke(const QPen& pen) {
  if (pen.style() == Qt::NoPen) return {};
  const double width = pen.widthF() > 0 ? pen.widthF() : 1;
  const char* cap = pen.capStyle() == Qt::FlatCap    ? "butt"
                    : pen.capStyle() == Qt::RoundCap ? "round"
                                                     : "square";
  std::string css = fmt::format(";stroke:{};stroke-width:{};stroke-linecap:{}",
                                cssColour(pen.color()), toTenths(width), cap);
  if (pen.style() != Qt::SolidLine) css += ";stroke-dasharray:";
  for (const double length : pen.dashPattern()) css += fmt::format(" {}", toTenths(length * width));
  return css;
}

// QPaintEngine turns rectangles, ellipses and lines into the paths and polygons taken here.
class RecordingEngine : public QPaintEngine {
 public:
  RecordingEngine() : QPaintEngine(AllFeatures) {}

  std::vector<Primitive> take() { return std::move(primitives_); }

  bool begin(QPaintDevice*) override { return true; }
  bool end() override { return true; }
  Type type() const override { return User; }
  void updateState(const QPaintEngineState&) override {}
  void drawPixmap(const QRectF&, const QPixmap&, const QRectF&) override {
    throw std::logic_error("A picture cannot be recorded as vectors");
  }

  void drawPath(const QPainterPath& path) override { addPath(path, painter()->brush()); }

  using QPaintEngine::drawPolygon;
  void drawPolygon(const QPointF* points, int count, PolygonDrawMode mode) override {
    QPainterPath path;
    path.addPolygon(QList<QPointF>(points, points + count));
    if (mode != PolylineMode) path.closeSubpath();
    addPath(path, mode == PolylineMode ? QBrush() : painter()->brush());
  }

  void drawTextItem(const QPointF& baseline, const QTextItem& item) override {
    Primitive& text = addAt(baseline);
    text.isText = true;
    text.form = item.text().toStdString();
    text.style = "fill:" + cssColour(painter()->pen().color());
    if (item.font().bold()) text.style += ";font-weight:bold";
    if (item.font().family() == monospaceFamily) text.style += ";font-family:monospace";
    text.numbers.push_back(item.font().pixelSize());
    text.numbers.push_back(toTenths(item.width()));
  }

 private:
  Primitive& addAt(const QPointF& origin) {
    const QTransform& matrix = painter()->worldTransform();
    const QPointF place = matrix.map(origin);
    Primitive& primitive = primitives_.emplace_back();
    primitive.numbers = {toTenths(place.x()), toTenths(place.y())};
    for (const double factor :
         {painter()->opacity(), matrix.m11(), matrix.m12(), matrix.m21(), matrix.m22()}) {
      primitive.numbers.push_back(toThousandths(factor));
    }
    return primitive;
  }

  // Its points are relative to the first, so that a move changes only two numbers.
  void addPath(const QPainterPath& path, const QBrush& brush) {
    if (path.isEmpty()) return;
    const QPointF origin = path.elementAt(0);
    Primitive& shape = addAt(origin);
    shape.style = "fill:" + (brush.style() == Qt::NoBrush ? "none" : cssColour(brush.color())) +
                  cssStroke(painter()->pen());
    shape.form = "M0 0";
    for (int index = 1; index < path.elementCount(); ++index) {
      const QPainterPath::Element point = path.elementAt(index);
      shape.form += point.isMoveTo() ? 'M' : point.isLineTo() ? 'L' : point.isCurveTo() ? 'C' : ' ';
      shape.form += "? ?";
      shape.numbers.push_back(toTenths(point.x - origin.x()));
      shape.numbers.push_back(toTenths(point.y - origin.y()));
    }
    if (path.currentPosition() == origin) shape.form += 'Z';
  }

  std::vector<Primitive> primitives_;
};

class RecordingDevice : public QPaintDevice {
 public:
  RecordingDevice(const QSize& size, QPaintEngine& engine) : size_(size), engine_(engine) {}

  QPaintEngine* paintEngine() const override { return &engine_; }

 protected:
  int metric(PaintDeviceMetric metric) const override {
    switch (metric) {
      case PdmWidth:
        return size_.width();
      case PdmHeight:
        return size_.height();
      case PdmDpiX:
      case PdmDpiY:
      case PdmPhysicalDpiX:
      case PdmPhysicalDpiY:
        return 96;
      case PdmDepth:
        return 32;
      case PdmDevicePixelRatio:
        return 1;
      default:
        return QPaintDevice::metric(metric);
    }
  }

 private:
  QSize size_;
  QPaintEngine& engine_;
};

}  // namespace

std::vector<Primitive> recordPrimitives(const QSize& size,
                                        const std::function<void(QPainter&)>& paint) {
  RecordingEngine engine;
  RecordingDevice device(size, engine);
  QPainter painter(&device);
  paint(painter);
  painter.end();
  return engine.take();
}

}  // namespace clockhand
