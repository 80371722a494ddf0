using Dmpc.Formats.Lines;
using Dmpc.Formats.Tables;
using Dmpc.Formats.Values;
using Dmpc.Spec;

namespace Dmpc.Formats.Lists;

/// <summary>An adjacency matrix, with or without names. A cell is a weight, and 0 or nothing is no edge.</summary>
internal sealed class MatrixFormat : IGraphFormat
{
    public string Name => "matrix";

    public bool TakesWeight => true;

    public Evidence? Weigh(Reading input)
    {
        if (Grid.ForGuessing(input) is not { } grid || Shape.Of(grid) is not { Size: > 1 } shape)
        {
            return null;
        }

        if (shape is { Names: { } names, Offset: 1 } && !names.All(name => NumberReader.IsDigits(name)))
        {
            return new(Sureness.Likely, "the rows and the columns have the same names");
        }

        var body = grid.Rows.FindAll(row => row.Number > shape.Above);
        string Cell(int row, int column) => body[row][column + shape.Offset] is var cell && IsZero(cell) ? "" : cell.ToString();
        var indices = Enumerable.Range(0, body.Count).ToList();
        var hollow = indices.TrueForAll(index => Cell(index, index) == "");
        var symmetric = indices.TrueForAll(row => indices.TrueForAll(column => Cell(row, column) == Cell(column, row)));
        var binary = indices.TrueForAll(row => indices.TrueForAll(column => Cell(row, column) is "" or "1"));

        // A few edges with a weight and a time make a square too.
        var sureness = shape.Size + shape.Offset < 3 ? null
            : (shape.Size > 4 ? hollow || symmetric || binary || shape is { Names: not null, Offset: 1 } : (hollow && symmetric) || (binary && shape.Size > 2)) ? Sureness.Likely
            : shape.Size > 4 || (hollow && shape.Size > 2) ? Sureness.Plausible : (Sureness?)null;
        return sureness is { } found ? new(found, "the numbers make a square, like an adjacency matrix") : null;
    }

    public IEnumerable<Update<string>> Read(Reading input)
    {
        var grid = input.Grid;
        var shape = Shape.Of(grid) ?? throw input.Error("this is no square table of numbers, with or without the same names on its rows and columns");
        var names = shape.Names ?? [.. shape.Offset == 1 ? grid.Survey().Where(row => row.Number > shape.Above).Select(row => row[0].ToString()) : Enumerable.Range(1, shape.Size).Select(vertex => Text.Of(vertex))];
        var weights = input.Options.Weight is null or ReadOptions.NoColumn ? grid.Numbers("weight") : throw input.Error("a matrix's cells are its weights, so --weight can only be none");
        input.ReadAs(shape is { Names: null, Offset: 0 } ? "an adjacency matrix, with vertices from 1" : "an adjacency matrix with names");
        foreach (var name in names)
        {
            yield return name == "" ? throw grid.Rows[0].Error("a row or a column has no name") : Reading.Declared(name, grid.Rows[0].Number);
        }

        HashSet<(string, string, double)> mirrored = [];
        foreach (var (index, row) in grid.Records().Where(row => row.Number > shape.Above).Index())
        {
            var vertex = shape.Offset == 1 ? row[0].ToString() : names[index];
            for (var column = 0; column < shape.Size; column++)
            {
                if (!row[column + shape.Offset].IsEmpty && weights.Read(row, column + shape.Offset) is not 0 and var weight && !mirrored.Remove((names[column], vertex, weight)))
                {
                    mirrored.Add((vertex, names[column], weight));
                    yield return new Update<string>(UpdateKind.InsertEdge, vertex, names[column], input.Options.Weight is null ? weight : 1, row.Number);
                }
            }
        }
    }

    private static bool IsZero(ReadOnlySpan<char> cell) => cell.IsEmpty || (NumberReader.TryPlain(cell, out var number) && number == 0) || cell is "0,0";

    /// <param name="Names">Those of the columns.</param>
    /// <param name="Offset">1 if the rows have names.</param>
    /// <param name="Above">The last line above the numbers.</param>
    private sealed record Shape(int Size, string[]? Names, int Offset, long Above)
    {
        public static Shape? Of(Grid grid)
        {
            if (grid.Rows is not [var top, .., var last] || grid.Rows.Count > last.Count + 1)
            {
                return null;
            }

            var (width, cells) = (last.Count, top.Cells);
            List<Shape> shapes = [new(width - 1, cells[Math.Max(0, cells.Length - width + 1)..], 1, top.Number), new(width, null, 0, 0)];
            if (cells.Length == width && TableHeader.IsValue(top[0]))
            {
                // A number in the corner is a cell, and so is the rest of its row.
                shapes.RemoveAt(0);
            }

            if (top.Width == 1 && top[0].SequenceEqual(Text.Of(width)))
            {
                shapes.Add(new(width, null, 0, top.Number));
            }
            else if (!cells.Any(cell => TableHeader.IsValue(cell)) && ColumnPairs.In(cells).TrueForAll(pair => !pair.IsWorded))
            {
                shapes.Add(new(width, cells, 0, top.Number));
            }
            else if (width > 2 && top[0] is "0" or "1" && cells.SequenceEqual(Enumerable.Range(top[0][0] - '0', width).Select(vertex => Text.Of(vertex))))
            {
                // pandas numbers the columns that have no names.
                shapes.Add(new(width, cells, 0, top.Number));
            }
            else if (!TableHeader.IsValue(top[0]) && grid.Rows.DistinctBy(row => row[0].ToString()).Count() == grid.Rows.Count)
            {
                shapes.Add(new(width - 1, null, 1, 0));
            }

            return shapes.Find(shape => shape.Fits(grid.Rows, whole: false) && shape.Fits(grid.Survey(), whole: true));
        }

        private bool Fits(IEnumerable<Row> rows, bool whole)
        {
            var (unseen, count) = (Names?.ToHashSet(), 0);
            if (unseen is not null && unseen.Count != Size)
            {
                return false;
            }

            foreach (var row in rows.Where(row => row.Number > Above))
            {
                if (++count > Size || row.Count != Size + Offset || (Offset == 1 && unseen?.Remove(row[0].ToString()) == false)
                    || !Enumerable.Range(Offset, Size).All(column => row[column].IsEmpty || NumberReader.LooksNumeric(row[column])))
                {
                    return false;
                }
            }

            return !whole || count == Size;
        }
    }
}
