package dev.rescind.benchmarks;

import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One side of a comparison of throughput: a load, and the processes that do the work. */
record Contestant(String name, Load load, Processes processes) {
    private static final int ROUNDS = 5;
    private static final int ROUND_SECONDS = 3;

    /** Few enough to leave the compiler most of a core. */
    private static final int WARMING_CONNECTIONS = 2;

    /** Requests a second, and the microseconds of processor time that each took. */
    record Score(String name, Samples rate, Samples processorMicros) {}

    static List<Score> race(Contestant... all) throws Exception {
        for (Contestant one : all) {
            one.warmUp();
        }
        return race(ROUNDS, ROUND_SECONDS, Long.MAX_VALUE, all);
    }

    /** By turns. A round ends after the seconds or the requests, whichever comes first. */
    static List<Score> race(int rounds, int seconds, long requests, Contestant... all) throws Exception {
        List<Samples> costs = Stream.generate(Samples::new).limit(all.length).toList();
        List<Samples> rates = Samples.byTurns(
                rounds,
                IntStream.range(0, all.length)
                        .<Samples.Round>mapToObj(index -> () -> all[index].round(seconds, requests, costs.get(index)))
                        .toArray(Samples.Round[]::new));
        return IntStream.range(0, all.length)
                .mapToObj(index -> new Score(all[index].name(), rates.get(index), costs.get(index)))
                .toList();
    }

    void warmUp() throws Exception {
        Load light = new Load(load.port(), WARMING_CONNECTIONS, load.request(), load.check());
        // The full load takes paths that the light one does not, such as waiting for a lock.
        WarmUp.untilCompiled(
                name, processes, () -> load.run(1).perSecond() + light.run(1).perSecond());
    }

    private double round(int seconds, long requests, Samples costs) throws IOException {
        double before = processes.processorSeconds();
        Load.Tally tally = load.run(seconds, requests);
        costs.values().add((processes.processorSeconds() - before) * 1e6 / tally.answers());
        return tally.perSecond();
    }
}
