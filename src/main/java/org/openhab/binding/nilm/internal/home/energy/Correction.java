/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.home.energy;

import java.util.List;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;

/**
 * A person's word on a run: that it was not an appliance's, that it was another's, or that it was indeed this one's. It
 * is laid over the stored minutes whenever they are read. So it outranks whatever a model makes of them, now or later,
 * and to drop it leaves them as they were. The fields are its stored form.
 *
 * @param actualId the appliance that it was, if the user said so; {@code id} itself for a confirmation
 * @param from the start of its first minute, in Unix seconds
 * @param watts its mean power in each minute
 * @param kilowattHours the energy of the run
 * @param start that of the run, in Unix seconds; like {@code end}, 0 if an earlier release stored it
 */
@NonNullByDefault
public record Correction(
        String id,
        @Nullable String actualId,
        double from,
        List<Double> watts,
        double kilowattHours,
        double start,
        double end) {

    /** Says that a run, with these watts in each of its minutes, was not an appliance's. */
    public static Correction of(String id, List<Double> watts, double start, double end) {
        double kilowattHours =
                watts.stream().mapToDouble(power -> power / 60_000).sum();
        return new Correction(id, null, 60.0 * Minute.numberAt(start), watts, kilowattHours, start, end);
    }

    public double to() {
        return from + 60.0 * watts.size();
    }

    public boolean overlaps(double first, double last) {
        return from < last && first < to();
    }

    public boolean confirms() {
        return id.equals(actualId);
    }

    /** Whether an earlier release wrote it into the stored minutes themselves. */
    public boolean isWrittenIn() {
        return end == 0;
    }

    public Correction givenTo(@Nullable String otherId) {
        return new Correction(id, otherId, from, watts, kilowattHours, start, end);
    }

    /** @param seconds whole minutes */
    public Correction moved(double seconds) {
        double times = isWrittenIn() ? 0 : seconds;
        return new Correction(id, actualId, from + seconds, watts, kilowattHours, start + times, end + times);
    }

    /** Corrects a row, if it is one of the run's minutes. */
    void apply(double time, List<String> ids, MinuteRow row) {
        if (time < from || time >= to()) {
            return;
        }
        int wrong = ids.indexOf(id);
        int actual = actualId == null ? -1 : ids.indexOf(actualId);
        double room = Math.max(row.mains(), row.explained());
        if (wrong >= 0) {
            row.set(wrong, 0, 0);
        }
        double power = Math.min(room, watts.get((int) ((time - from) / 60)));
        if (actual >= 0 && power > 0) {
            double own = Math.max(row.watts(actual), power);
            Stint stint = Stint.of(60.0 * Minute.numberAt(time), start, end, 1, true);
            double packed = isWrittenIn()
                    ? Double.NaN
                    : stint.plus(Stint.unpack(row.stint(actual))).pack();
            row.set(actual, 0, 0);
            row.fit(room - own);
            row.set(actual, own, packed);
        }
    }
}
