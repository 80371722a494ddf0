// Connectivity with arrays of a known size, in one process for all cases. Put your own structure in place of Graph.
//   g++ -O2 -o components components.cpp && dmpc check components --exec ./components --announce --reuse
#include <iostream>
#include <set>
#include <string>
#include <vector>

struct Graph {
    std::vector<std::set<int>> neighbours;

    explicit Graph(int n) : neighbours(n) {}
    void insert(int u, int v) { neighbours[u].insert(v), neighbours[v].insert(u); }
    void erase(int u, int v) { neighbours[u].erase(v), neighbours[v].erase(u); }
    bool connected(int u, int v) const {
        std::vector<bool> seen(neighbours.size());
        std::vector<int> found{u};
        seen[u] = true;
        for (size_t next = 0; next < found.size() && !seen[v]; next++)
            for (int other : neighbours[found[next]])
                if (!seen[other]) seen[other] = true, found.push_back(other);
        return seen[v];
    }
};

int main() {
    Graph graph(0);
    int n, u, v;
    for (std::string request; std::cin >> request; std::cout << "." << std::endl) {
        if (request == "vertices" && std::cin >> n) graph = Graph(n);  // It follows every "reset", which is left with nothing to do.
        if (request == "+" && std::cin >> u >> v) graph.insert(u, v);
        if (request == "-" && std::cin >> u >> v) graph.erase(u, v);
        if (request == "?" && std::cin >> u >> v) std::cout << (graph.connected(u, v) ? "yes\n" : "no\n");
    }
}
