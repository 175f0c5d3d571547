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

import java.time.Instant;
import java.util.List;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.recording.RecordingException;
import org.openhab.binding.nilm.internal.recording.out.CsvWriter;
import org.openhab.binding.nilm.internal.recording.text.InputFile;

/** Tells the user when a mains cannot be what it is taken for. Splitting it would give nothing, and say nothing. */
@NonNullByDefault
final class MainsCheck {
    /** No house stays below this many watts, and none goes above this many kilowatts. */
    private static final double FEW_WATTS = 50;
    /** A handful of rows, or of minutes, proves nothing. */
    private static final int FEWEST_READINGS = 10;

    private static final double SHORTEST_COUNTING = 1800;
    /** Seconds between rows from which short runs fall between them. */
    private static final double FAR_APART = 100;
    /** Seconds without a reading that the engine takes for an outage. */
    private static final double OUTAGE = 200;

    private static final double MUCH = 0.25;

    private MainsCheck() {}

    /**
     * Refuses a column whose numbers are surely no watts, unless it or the user says that they are.
     *
     * @param inDoubt whether watts are only assumed
     */
    static void checkUnit(InputFile file, String name, Profile profile, boolean inDoubt) throws RecordingException {
        String doubt = "";
        boolean sure = false;
        if (profile.isCounter()) {
            doubt = name + " only ever rises, like an energy counter; if it is one, give --unit kWh or --unit Wh";
            sure = profile.seconds() >= SHORTEST_COUNTING;
        } else if (profile.peak() < FEW_WATTS && profile.readings() >= FEWEST_READINGS) {
            doubt = name + " never passes " + CsvWriter.text(profile.peak()) + " W; if its numbers are kW, "
                    + (inDoubt
                            ? "give --unit kW, or --unit Wh if they are the energy of each interval"
                            : "its unit is wrong");
            sure = profile.resolution() < 1;
        }
        if (sure && inDoubt) {
            throw file.error(doubt + ". --unit W takes it as it is");
        } else if (!doubt.isEmpty()) {
            file.note(doubt);
        }
    }

    static void checkOverwritten(InputFile file, Profile profile) {
        if (profile.overwritten() > MUCH * profile.readings()) {
            file.note(
                    profile.overwritten() + " readings are lost, because a later row has the same time; the times may "
                            + "lack their seconds, or the file may mix several series");
        }
    }

    /** Warns of a mains with too few readings, or with none of use. */
    static void checkCover(InputFile file, PowerLog mains) {
        Profile profile = mains.profile();
        if (profile.readings() == 0) {
            return;
        }
        double usual = profile.interval(0.5);
        double lost = mains.holds() ? 0 : profile.timeInIntervalsOver(OUTAGE);
        List<Summaries.Stretch> summaries = profile.summaries();
        if (!summaries.isEmpty()) {
            long minutes = Math.round(summaries.get(0).interval() / 60);
            file.note(
                    "between " + Instant.ofEpochSecond((long) summaries.get(0).from()) + " and "
                            + Instant.ofEpochSecond(
                                    (long) summaries.get(summaries.size() - 1).to()) + " there are rows only every "
                            + (minutes == 60 ? "hour" : minutes + " minutes")
                            + ", probably means that replaced older readings; no appliance can be told from those, so they are left out");
        } else if (profile.readings() > 2 && usual > FAR_APART && (profile.isRegular() || !mains.holds())) {
            file.note(
                    "rows come every " + Math.round(usual / 60) + " minutes or so, which is too far apart to split any "
                            + "but long, large loads; it takes a reading every minute, and better every 10 s");
        } else if (lost > MUCH && file.options().silence() == null) {
            file.note("the mains has no readings for " + Math.round(100 * lost)
                    + " % of the time; if it was stored only " + "on change, give --silence steady");
        }
        if (profile.highest() <= 0 && profile.peak() > 0) {
            file.note(
                    "the mains is never above 0 W; if the meter counts use as negative, give its column a minus, as in --mains=-NAME");
        }
    }
}
