// These tests mostly wait for servers, so one to a core would leave a small machine idle. Many more would use up
// PostgreSQL's connections.
[assembly: Xunit.v3.Parallelization(MaxThreads = 4)]
