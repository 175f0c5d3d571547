/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.home.history;

import static org.openhab.binding.nilm.internal.text.Texts.number;
import static org.openhab.binding.nilm.internal.text.Texts.tr;

import org.eclipse.jdt.annotation.NonNullByDefault;

/**
 * How far an import has got. It works backwards, so that the last month comes first. Times are Unix seconds, and the fields
 * are its stored form.
 *
 * @param start of what is to be read; with {@code end} and {@code reached}, 0 until the archive has been opened
 * @param reached all from here to the end is done
 * @param splitSeconds how much was added by appliance
 * @param totalledSeconds how much was too coarse for that, and was added as totals
 * @param problem why it failed
 */
@NonNullByDefault
public record Import(
        Archive.Origin origin,
        State state,
        double start,
        double end,
        double reached,
        double splitSeconds,
        double totalledSeconds,
        String problem) {
    /** Where it stands. */
    public enum State {
        RUNNING,
        DONE,
        CANCELLED,
        FAILED
    }

    private static final double DAY = 86_400;

    static Import of(Archive.Origin origin) {
        return new Import(origin, State.RUNNING, 0, 0, 0, 0, 0, "");
    }

    /** From 0 to 1. */
    public double share() {
        return end > start ? Math.min(1, (end - reached) / (end - start)) : 0;
    }

    /** In words for the user. */
    public String describe() {
        String soFar = tr("{0} days were added by appliance.", number(splitSeconds / DAY, 1))
                + (totalledSeconds < DAY / 20
                        ? ""
                        : " "
                                + tr(
                                        "{0} more days have readings too far apart to tell appliances by, and count as totals only.",
                                        number(totalledSeconds / DAY, 1)));
        return switch (state) {
            case RUNNING -> tr("Reading the history in {0}: {1}% is done.", origin.name(), Math.round(100 * share()));
            case DONE ->
                splitSeconds + totalledSeconds == 0
                        ? tr("{0} holds nothing that the bill lacks.", origin.name())
                        : tr("The history in {0} has been read.", origin.name()) + " " + soFar;
            case CANCELLED -> tr("Reading the history was cancelled.") + " " + soFar;
            case FAILED -> tr("The history in {0} could not be read. {1}", origin.name(), problem);
        };
    }

    boolean isBegun() {
        return end > 0;
    }

    Import begun(double first, double last) {
        return new Import(origin, state, first, last, last, 0, 0, "");
    }

    Import reaching(double time, double split, double totalled) {
        return new Import(
                origin,
                time <= start ? State.DONE : state,
                start,
                end,
                time,
                splitSeconds + split,
                totalledSeconds + totalled,
                "");
    }

    Import ended(State how, String why) {
        return new Import(origin, how, start, end, reached, splitSeconds, totalledSeconds, why);
    }
}
