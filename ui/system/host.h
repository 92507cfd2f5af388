// The host is what the window runs in: a desktop, or a page in a browser. desktop/ and web/ each
// implement these functions, and no other file of the window asks which host it has.
//
// In a browser the program has a private file system in memory. A file that the user chooses is
// copied into it, and a file that the program writes reaches the user as a download.
#pragma once

#include <functional>
#include <memory>

#include <QStringList>

class QApplication;
class QFileDialog;
class QMimeData;
class QObject;
class QWidget;

namespace clockhand::host {

using PathsHandler = std::function<void(const QStringList&)>;

// Shows the window, and returns the exit status. A browser's page runs the event loop itself, so
// there this returns at once and the window lives on. For that reason no dialog may use exec().
int run(std::unique_ptr<QApplication> application, std::unique_ptr<QWidget> window);

bool prefersDark();
void toggleFullScreen(QWidget& window);

// For long work that cannot get a thread. It starts later, and must often call `pause`, during
// which other events may be handled.
using PausingWork = std::function<void(const std::function<void()>& pause)>;
void runWithoutThread(QObject& receiver, const PausingWork& work);

// For files, or one link, that the host hands over by itself.
void onOpenRequest(QObject& receiver, const PathsHandler& open);
// For when the host may end the program without closing its window. `keepWork` returns false if
// some work would be lost.
void onLeaving(QObject& receiver, const std::function<bool()>& keepWork);

struct FileQuestion {
  QString title;
  QString path;  // The folder to start in, or the file to suggest.
  QString filters;
  bool several = false;
};
// `then` is not called if the user cancels.
void askForFiles(QWidget& parent, const FileQuestion& question, const PathsHandler& then);
// Leaves in a dialog for saving only what the user can choose here.
void prepareToSave(QFileDialog& dialog);
// For a file that was written for the user. Returns a sentence that says where it is.
QString deliver(const QString& path);

// `then` is not called if the clipboard cannot be read.
void readClipboard(QObject& receiver, const std::function<void(const QMimeData&)>& then);

// Makes the program's own `files` last until its next start as they now are, or as deleted, with
// the `traces` that the first of them names.
void keep(const QStringList& files, const QStringList& traces = {});
// Calls `then` once a file that was kept can be read.
void fetch(QObject& receiver, const QString& path, const std::function<void()>& then);
// What a reload of the page opens: a kept file, a link from its # on, or with "" the first example.
void setReloadTarget(const QString& target);

// The address of the browser version, if it is known.
QString site();

}  // namespace clockhand::host
