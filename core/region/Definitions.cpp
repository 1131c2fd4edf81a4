#include "core/region/Definitions.h"

#include <algorithm>

namespace eyecatcher {

const TcpipService* Definitions::serviceForPort(int port) const
{
    // A closed service may share its port with an open one, which is then the one that answers.
    const auto fitness = [port](const TcpipService& each) {
        return std::tuple(each.port == port, each.port == port || each.protocol == Protocol::Http, each.open);
    };
    const auto best = std::ranges::max_element(services, {}, fitness);
    return best == services.end() ? nullptr : &*best;
}

const TcpipService* Definitions::service(QStringView name) const
{
    const auto found = std::ranges::find_if(services, [name](const TcpipService& each) {
        return name.compare(each.name, Qt::CaseInsensitive) == 0;
    });
    return found == services.end() ? nullptr : &*found;
}

} // namespace eyecatcher
