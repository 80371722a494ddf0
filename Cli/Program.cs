return Dmpc.Cli.Tool.Run(args);
