#pragma once

#include <QString>

#include <functional>

class QWidget;

namespace eyecatcher {

// These do not block. What `use` throws as InputError or ValueError is shown to the user.

/// With a `proposed` path it asks where to save, and without one what to open.
void chooseFile(QWidget* parent, const QString& title, const QString& filter, const QString& proposed,
                std::function<void(const QString& path)> use);
void chooseFolder(QWidget* parent, const QString& title, std::function<void(const QString& path)> use);

} // namespace eyecatcher
