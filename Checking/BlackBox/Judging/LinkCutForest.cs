using Dmpc.Spec;

namespace Dmpc.Checking.BlackBox.Judging;

/// <summary>Sleator and Tarjan's link-cut trees, with a node for each edge: links, cuts and the heaviest edge of a path in amortized O(log n).</summary>
internal sealed class LinkCutForest
{
    private readonly List<Node?> _vertices = [];
    private readonly Dictionary<Edge, Node> _edges = [];

    public int Count => _edges.Count;

    public bool Has(Edge edge) => _edges.ContainsKey(edge);

    public bool Joins(Edge pair)
    {
        var (u, v) = (NodeOf(pair.U), NodeOf(pair.V));
        Evert(u);
        Expose(v);

        // Unless the path to v has taken it in, u is still the top of its tree. Splaying it pays for the walk.
        var joined = u.Parent is not null;
        Splay(u);
        return joined;
    }

    /// <summary>The heaviest edge between two vertices of one tree.</summary>
    public WeightedEdge Heaviest(Edge pair)
    {
        var v = NodeOf(pair.V);
        Evert(NodeOf(pair.U));
        Expose(v);
        return v.Heaviest.Item;
    }

    public void Link(WeightedEdge edge)
    {
        var (u, middle) = (NodeOf(edge.Edge.U), new Node(edge) { Parent = NodeOf(edge.Edge.V) });
        _edges.Add(edge.Edge, middle);
        Evert(u);
        u.Parent = middle;
    }

    public void Cut(Edge edge)
    {
        _edges.Remove(edge, out var middle);
        Evert(NodeOf(edge.U));
        Expose(NodeOf(edge.V));
        Splay(middle!);
        middle!.Left!.Parent = middle.Right!.Parent = null;
    }

    private static void Evert(Node node)
    {
        Expose(node);
        node.Flipped ^= true;
    }

    private static void Expose(Node node)
    {
        for (var (at, below) = ((Node?)node, (Node?)null); at is not null; (at, below) = (at.Parent, at))
        {
            Splay(at);
            at.Right = below;
            at.Refresh();
        }

        Splay(node);
    }

    private static void Splay(Node node)
    {
        while (!node.IsTop)
        {
            var parent = node.Parent!;
            if (parent.IsTop)
            {
                parent.Push();
                node.Push();
            }
            else
            {
                parent.Parent!.Push();
                parent.Push();
                node.Push();
                Rotate((parent.Left == node) == (parent.Parent.Left == parent) ? parent : node);
            }

            Rotate(node);
        }

        node.Push();
    }

    private static void Rotate(Node node)
    {
        var parent = node.Parent!;
        if (!parent.IsTop)
        {
            (parent.Parent!.Left == parent ? ref parent.Parent.Left : ref parent.Parent.Right) = node;
        }

        var isLeft = parent.Left == node;
        ref var inner = ref isLeft ? ref node.Right : ref node.Left;
        (isLeft ? ref parent.Left : ref parent.Right) = inner;
        inner?.Parent = parent;
        inner = parent;
        (node.Parent, parent.Parent) = (parent.Parent, node);
        parent.Refresh();
        node.Refresh();
    }

    private Node NodeOf(int vertex)
    {
        while (_vertices.Count <= vertex)
        {
            _vertices.Add(null);
        }

        return _vertices[vertex] ??= new Node(new WeightedEdge(default, double.NegativeInfinity));
    }

    private sealed class Node
    {
        public readonly WeightedEdge Item;
        public Node? Left;
        public Node? Right;
        public Node? Parent;
        public Node Heaviest;
        public bool Flipped;

        public Node(WeightedEdge item) => (Item, Heaviest) = (item, this);

        /// <summary>Whether it is the root of its splay tree. Its parent, if it has one, then lies on another path.</summary>
        public bool IsTop => Parent is null || (Parent.Left != this && Parent.Right != this);

        public void Push()
        {
            if (Flipped)
            {
                (Left, Right, Flipped) = (Right, Left, false);
                Left?.Flipped ^= true;
                Right?.Flipped ^= true;
            }
        }

        public void Refresh()
        {
            Heaviest = Left is not null && Left.Heaviest.Item.Weight > Item.Weight ? Left.Heaviest : this;
            Heaviest = Right is not null && Right.Heaviest.Item.Weight > Heaviest.Item.Weight ? Right.Heaviest : Heaviest;
        }
    }
}
