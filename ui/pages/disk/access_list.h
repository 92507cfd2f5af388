#pragma once

class QWidget;

namespace clockhand {

class DiskStepper;

// "On the disk": the accesses of the step on show, as they begin.
QWidget* newAccessList(const DiskStepper& disk);

}  // namespace clockhand
