#pragma once

#include <functional>

#include "core/labs/disk/disk_settings.h"
#include "core/trace/reference.h"

namespace clockhand {

class Document;

// The Disk page's changes to the document. Each throws an Error, and changes nothing, if the disk
// cannot take it.

// Makes the workload the open trace.
void openWorkload(Document& document, Pattern pattern);
// Opens a trace of one write, to which steps can be added.
void startByHand(Document& document);
// An open workload is made anew with the new settings.
void changeDisk(Document& document, const std::function<void(DiskSettings&)>& change);
// Puts a step in after the one on show, and goes to it.
void insertStep(Document& document, Op op, Block block);

}  // namespace clockhand
