/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.recording.series;

import java.io.Closeable;
import java.io.IOException;
import java.util.Arrays;
import java.util.function.Consumer;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.engine.MainsReading;
import org.openhab.binding.nilm.internal.recording.ReadOptions;
import org.openhab.binding.nilm.internal.recording.text.InputFile;

/**
 * One power of a recording over time, as the engine and the learners should see it. Where it was stored only on
 * change, its silences are steady power and not outages, so each value is repeated until the next.
 */
@NonNullByDefault
public final class PowerLog implements Closeable {
    /** Where the rows of a mains have what goes with the watts, as far as they are wide enough. */
    static final int VOLTS = 1;

    static final int REACTIVE = 2;
    static final int FIRST_TERM = 3;

    /** A meter that reports on a clock repeats a value far more often than this. */
    private static final double MOST_REPEATS = 0.01;
    /** A meter that reports on a clock, but with many digits, misses its beat far less often than this. */
    private static final double LEAST_SILENCES = 0.05;

    private static final double SILENCE_IN_PERIODS = 2.5;
    private static final double SHORTEST_PERIOD = 5;
    private static final double LONGEST_PERIOD = 65;
    private static final double USUAL_PERIOD = 10;
    private static final double LONGEST_SILENCE = 14 * 86_400.0;
    /** Fewer silences than this are more likely outages. */
    private static final int FEWEST_SILENCES = 3;

    private final Rows rows;
    private final int wattsColumn;
    private final int width;
    private final Profile profile;
    private final double period;
    private final boolean holds;
    private final boolean steadyByChoice;

    /** @param width how many columns belong to the reading, the watts included */
    PowerLog(InputFile file, String name, Rows rows, int wattsColumn, int width) throws IOException {
        this.rows = rows;
        this.wattsColumn = wattsColumn;
        this.width = width;
        this.profile = Profile.of(rows, wattsColumn);
        // The meter's pace shows in the short intervals, when the value changed with every reading
        double pace = profile.interval(0.1);
        boolean slowClock = profile.isRegular() && pace < SILENCE_IN_PERIODS * LONGEST_PERIOD;
        this.period = pace > LONGEST_PERIOD && !slowClock ? USUAL_PERIOD : Math.max(SHORTEST_PERIOD, pace);
        ReadOptions.Silence given = file.options().silence();
        this.steadyByChoice = given == ReadOptions.Silence.STEADY;
        this.holds = given == null ? looksStoredOnChange() : steadyByChoice;
        if (holds && given == null) {
            file.note(
                    name
                            + " seems stored only on change, so each value is held until the next; --silence outage prevents that");
        }
    }

    public boolean isEmpty() {
        return profile.readings() == 0;
    }

    /** The time of the first reading. */
    public double start() {
        return profile.start();
    }

    public double end() {
        return profile.start() + profile.seconds();
    }

    /** How far into the log a time is, from 0 to 1. */
    public double shareAt(double time) {
        return (time - profile.start()) / profile.seconds();
    }

    /** Gives every reading, repeated ones included, and no row that lacks one. */
    public void play(Consumer<MainsReading> sink) throws IOException {
        for (Cursor reading = cursor(); reading.next(); ) {
            if (!Double.isNaN(reading.watts())) {
                sink.accept(reading.reading());
            }
        }
    }

    /** Starts at the first row. Any number of cursors may be open. */
    public Cursor cursor() throws IOException {
        return new Cursor();
    }

    /** Closes the rows that it was made from. */
    @Override
    public void close() throws IOException {
        rows.close();
    }

    Profile profile() {
        return profile;
    }

    boolean holds() {
        return holds;
    }

    /** A mean over an hour has steps that no appliance made, so it is no reading unless the user says so. */
    private boolean isSummary(double time) {
        return !steadyByChoice
                && !profile.summaries().isEmpty()
                && profile.summaries().stream().anyMatch(stretch -> stretch.holds(time));
    }

    private boolean looksStoredOnChange() {
        double silence = SILENCE_IN_PERIODS * period;
        long summarised = Math.round(profile.summaries().stream()
                .mapToDouble(one -> (one.to() - one.from()) / one.interval())
                .sum());
        long steps = profile.readings() - 1 - summarised;
        long silences = profile.intervalsOver(silence) - summarised;
        boolean oftenSilent = silences >= LEAST_SILENCES * steps && (steps > FEWEST_SILENCES || silences == steps);
        boolean mostlySilent = silences >= FEWEST_SILENCES && profile.timeInIntervalsOver(silence) > 0.5;
        // A repeat after a silence is only a sign of life
        return steps > 1
                && (oftenSilent || mostlySilent)
                && profile.repeatsWithin(silence) <= MOST_REPEATS * (steps - silences);
    }

    /** Walks the file's rows, and the repeats between them. */
    public final class Cursor {
        private final Rows.Cursor ahead = rows.cursor();
        private boolean more = ahead.next();
        private double time;
        private double watts = Double.NaN;
        private double volts = Double.NaN;
        private double reactive = Double.NaN;
        private double[] terms = MainsReading.NO_TERMS;
        private double rowTime;
        private boolean summary;
        private int repeat;
        private int parts;

        private Cursor() throws IOException {}

        public boolean next() throws IOException {
            if (++repeat < parts) {
                time = rowTime + repeat * (ahead.time() - rowTime) / parts;
                return true;
            } else if (!more) {
                return false;
            }
            time = ahead.time();
            rowTime = time;
            watts = holds && !ahead.mentions(wattsColumn) ? watts : ahead.value(wattsColumn);
            volts = width > VOLTS ? ahead.value(VOLTS) : Double.NaN;
            reactive = width > REACTIVE ? ahead.value(REACTIVE) : Double.NaN;
            if (width > FIRST_TERM) {
                terms = new double[width - FIRST_TERM];
                Arrays.setAll(terms, term -> ahead.value(FIRST_TERM + term));
            }
            more = ahead.next();
            double seconds = ahead.time() - time;
            summary = isSummary(time + seconds / 2) && seconds > 0;
            repeat = 0;
            parts = holds && !Double.isNaN(watts) && seconds <= LONGEST_SILENCE && !summary
                    ? (int) Math.round(seconds / period)
                    : 0;
            return true;
        }

        public double time() {
            return time;
        }

        /** NaN for a row without a reading, and for one of a history that was thinned out to means. */
        public double watts() {
            return summary ? Double.NaN : watts;
        }

        /** As the file has it, mean or not. */
        public MainsReading reading() {
            return new MainsReading(time, watts, volts, reactive, terms);
        }

        /** Whether this is no row of the file, but the one before it over again. */
        public boolean isRepeat() {
            return repeat > 0;
        }
    }
}
