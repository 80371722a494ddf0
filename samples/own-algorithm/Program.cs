return Dmpc.Cli.Tool.Run(args, Dmpc.Catalogue.BuiltIn.With(new OwnAlgorithm.BroadcastMatching()));
