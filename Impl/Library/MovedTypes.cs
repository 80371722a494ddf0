using System.Runtime.CompilerServices;

// The oracles and the readers use this type too, so it lives in Dmpc.Spec. Programs built against 0.1.0 look for it here.
// The analyzer cannot see the nullability of a forwarded record's generated members.
#pragma warning disable RS0041
[assembly: TypeForwardedTo(typeof(Dmpc.GraphEdge<>))]
