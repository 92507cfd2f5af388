// The way to the page's scripts, which are in resources/web.
#pragma once

#include <functional>

#include <emscripten/val.h>

#include <QStringList>

class QObject;

namespace clockhand::host {

using Value = emscripten::val;

// The object whose functions the scripts offer.
Value page();

Value valueOf(const QString& text);
Value valueOf(const QStringList& texts);
QString textOf(const Value& value);

// A function for the scripts, which calls `handler` at once and returns its result.
Value functionOf(const std::function<Value(const Value&)>& handler);
// The same, but it calls `handler` from the event loop, if `receiver` still lives.
Value slotOf(QObject& receiver, const std::function<void(const Value&)>& handler);

}  // namespace clockhand::host
