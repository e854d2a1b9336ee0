using Isometry;

return Experiments.Run(args);
