#include "app/CommandLine.h"

namespace eyecatcher::cli {

int openWindow(int&, char**, const QString&)
{
    return exitBadInput;
}

} // namespace eyecatcher::cli
