package org.motiondex.server.benchmark;

import picocli.CommandLine.Command;

/** Groups the benchmarks. */
@Command(
        name = "benchmark",
        description = "Measures speed through a real server.",
        subcommands = {TrialsBenchmark.class, ArchiveBenchmark.class, FilesBenchmark.class, DaysBenchmark.class})
public final class BenchmarkCommand {
    BenchmarkCommand() {}
}
