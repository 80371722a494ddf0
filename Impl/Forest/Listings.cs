using Dmpc.Model;
using Dmpc.Model.Primitives;
using Dmpc.Spec;

namespace Dmpc.Forest;

/// <summary>The forest's long answers: a vertex's edges, a component's members, the tree edges and the whole graph.</summary>
internal sealed class Listings(Machine self, TourStore store, int pageItems)
{
    private readonly Paging _paging = new(
        self,
        pageItems,
        vertex => EdgesAt(store, vertex),
        root => [.. store.Vertices.SlotsOf(root).Select(slot => store.Placement.VertexAt(self.Id, slot))]);

    public void Lead(Message request)
    {
        if (request.Is(out ListEdges edges))
        {
            _paging.Lead(edges);
            return;
        }

        var (vertex, cursor) = request.As<ListMembers>();
        self.Send(store.Placement.HomeOf(vertex), new Locate(vertex));
        _paging.LeadMembers(self.Exchange().The<Located>().Root, cursor);
    }

    public bool Handle(Message message)
    {
        if (message.Is<ListTreeEdges>())
        {
            self.Output<EdgePage, WeightedEdge>(new EdgePage(EdgePage.Last), [.. store.Tree.Edges]);
        }
        else if (message.Is<Paging.ExportEdges>())
        {
            self.Output<EdgePage, WeightedEdge>(new EdgePage(EdgePage.Last), [.. store.Tree.Edges, .. store.Others.Edges]);
        }
        else
        {
            return _paging.Handle(message);
        }

        return true;
    }

    private static WeightedEdge[] EdgesAt(TourStore store, int vertex)
    {
        List<WeightedEdge> found = [];
        foreach (var table in (ReadOnlySpan<EdgeTable>)[store.Tree, store.Others])
        {
            foreach (var edge in table.Edges)
            {
                if (edge.Edge.Touches(vertex))
                {
                    found.Add(edge);
                }
            }
        }

        return [.. found];
    }
}
