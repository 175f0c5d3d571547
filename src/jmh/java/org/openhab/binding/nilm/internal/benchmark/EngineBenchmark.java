/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.benchmark;

import java.util.concurrent.TimeUnit;
import org.openhab.binding.nilm.internal.cli.demo.SimulatedHouse;
import org.openhab.binding.nilm.internal.engine.Disaggregator;
import org.openhab.binding.nilm.internal.engine.Settings;
import org.openhab.binding.nilm.internal.engine.house.FilterBank;
import org.openhab.binding.nilm.internal.engine.paper.PaperBank;
import org.openhab.binding.nilm.internal.engine.paper.PaperOptions;
import org.openhab.binding.nilm.internal.model.Library;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.Blackhole;

/** The cost of one reading. Run with {@code -prof gc} for the bytes allocated, and {@code -bm sample} for the slowest. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
public class EngineBenchmark {

    /** An engine that is played a workload round and round, with time running on. */
    private static final class Replay {
        private final Disaggregator engine;
        private final double[] watts;
        private long reading;

        Replay(Workload workload, Disaggregator engine) {
            this.engine = engine;
            this.watts = workload.watts();
        }

        void next() {
            engine.accept(
                    Workload.START + reading * SimulatedHouse.PERIOD,
                    watts[(int) (reading++ % watts.length)],
                    Double.NaN);
        }
    }

    /** Our engines. */
    @State(Scope.Thread)
    public static class Banks {
        @Param({"5", "10", "20", "40"})
        public int appliances;

        private Replay live;
        private Replay hindsight;
        private Replay hostile;
        private Replay paper;

        @Setup
        public void setUp(Blackhole sink) {
            Workload ordinary = Workload.ordinary(appliances);
            Library library = ordinary.library();
            live = new Replay(ordinary, new FilterBank(library, Settings.DEFAULT, sink::consume, null));
            hindsight = new Replay(ordinary, new FilterBank(library, Settings.DEFAULT, sink::consume, sink::consume));
            hostile = new Replay(ordinary.hostile(), new FilterBank(library, Settings.DEFAULT, sink::consume, null));
            paper = new Replay(
                    ordinary, new PaperBank(library, PaperOptions.DEFAULT, Settings.DEFAULT.lag(), sink::consume));
        }
    }

    /** The baseline, whose joint states multiply with each appliance. */
    public abstract static class Baseline {
        private FactorialViterbi viterbi;
        private double[] watts;
        private int reading;

        final void start(int appliances, boolean twoStates) {
            Workload workload = Workload.ordinary(appliances);
            viterbi = new FactorialViterbi(workload.library(), twoStates);
            watts = workload.watts();
        }

        final int next() {
            reading = (reading + 1) % watts.length;
            return viterbi.accept(watts[reading]);
        }
    }

    /** With the stages of our own models. At 20 appliances they no longer fit in memory. */
    @State(Scope.Thread)
    public static class SameStages extends Baseline {
        @Param({"5", "10"})
        public int appliances;

        @Setup
        public void setUp() {
            start(appliances, false);
        }
    }

    /** With each appliance only off or on. */
    @State(Scope.Thread)
    public static class TwoStates extends Baseline {
        @Param({"5", "10", "20"})
        public int appliances;

        @Setup
        public void setUp() {
            start(appliances, true);
        }
    }

    @Benchmark
    public void live(Banks banks) {
        banks.live.next();
    }

    /** What the binding does: live estimates and the settled history. */
    @Benchmark
    public void liveAndHindsight(Banks banks) {
        banks.hindsight.next();
    }

    @Benchmark
    public void liveOnAHostileSignal(Banks banks) {
        banks.hostile.next();
    }

    @Benchmark
    public void paper(Banks banks) {
        banks.paper.next();
    }

    @Benchmark
    public int viterbi(SameStages baseline) {
        return baseline.next();
    }

    @Benchmark
    public int viterbiOnOff(TwoStates baseline) {
        return baseline.next();
    }
}
