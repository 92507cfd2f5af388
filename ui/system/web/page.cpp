#include "ui/system/web/page.h"

#include <emscripten/bind.h>

#include <QPointer>

namespace clockhand::host {

using Handler = std::function<Value(const Value&)>;

EMSCRIPTEN_BINDINGS(clockhand) {
  emscripten::class_<Handler>("Handler").function("run", &Handler::operator());
}

Value page() {
  return Value::module_property("page");
}

Value valueOf(const QString& text) {
  return Value(text.toStdString());
}

Value valueOf(const QStringList& texts) {
  Value array = Value::array();
  for (const QString& text : texts) array.call<void>("push", valueOf(text));
  return array;
}

QString textOf(const Value& value) {
  return QString::fromStdString(value.as<std::string>());
}

Value functionOf(const Handler& handler) {
  const Value object(handler);
  return object["run"].call<Value>("bind", object);
}

Value slotOf(QObject& receiver, const std::function<void(const Value&)>& handler) {
  return functionOf([receiver = QPointer(&receiver), handler](const Value& value) {
    if (receiver)
      QMetaObject::invokeMethod(receiver, [=] { handler(value); }, Qt::QueuedConnection);
    return Value::undefined();
  });
}

}  // namespace clockhand::host
