/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.learn.plug;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.learn.Playback;
import org.openhab.binding.nilm.internal.learn.Trace;
import org.openhab.binding.nilm.internal.learn.fit.StageNames;
import org.openhab.binding.nilm.internal.model.Appliance;
import org.openhab.binding.nilm.internal.model.Example;
import org.openhab.binding.nilm.internal.model.Span;

/**
 * Mends a plug that reports too seldom, as many do over radio: it holds a pump's watts through a whole heat, or a heat's for
 * hours after it. Such a plug still knows when a programme starts, and the mains knows what it did from there.
 */
@NonNullByDefault
final class StaleReadings {
    /** No working appliance draws the very same watts for so many seconds. */
    private static final double HELD_SECONDS = 120;

    /** The share of its running time for which a plug must have held its reading. Sound ones stay under half of it. */
    private static final double HELD_SHARE = 0.15;

    /** The share by which a heater's step in the mains may differ from the plug's. */
    private static final double AGREEMENT = 0.25;

    private StaleReadings() {}

    /** A plug may also hold its reading because it rounds, so the mains must contradict it too. */
    static boolean spoil(Trace plug, double onWatts, List<Example> runs) {
        double held = 0;
        double changed = Double.NaN;
        for (int i = 0; i + 1 < plug.size(); i++) {
            changed = i > 0 && plug.watts()[i] == plug.watts()[i - 1] ? changed : plug.times()[i];
            double seconds = plug.times()[i + 1] - Math.max(plug.times()[i], changed + HELD_SECONDS);
            held += plug.watts()[i] >= onWatts && seconds > 0 && seconds < Trace.GAP ? seconds : 0;
        }
        return !runs.isEmpty()
                && held
                        > HELD_SHARE
                                * runs.stream().mapToDouble(Example::seconds).sum()
                && 2 * runs.stream().filter(StaleReadings::isContradicted).count() >= runs.size();
    }

    /** The plug with the heats and the end that a model finds in the mains, once it is told of each start. */
    static Trace mend(Trace plug, Trace mains, Appliance model, List<Example> runs) {
        double[] watts = plug.watts().clone();
        for (Example run : runs) {
            double end = run.start() + run.seconds();
            Trace during = mains.between(run.start(), Math.nextUp(end));
            double[] found = during.size() < 2
                    ? new double[0]
                    : Playback.fromStart(model, during).settled(model);
            if (DoubleStream.of(found).noneMatch(seen -> seen >= StageNames.HEATER_WATTS)) {
                // The mains shows too little of a cold run to know better.
                continue;
            }
            for (int i = plug.indexAt(run.start()); i < plug.indexAt(end); i++) {
                double seen = found[Math.min(found.length - 1, during.indexAt(plug.times()[i]))];
                watts[i] = seen == 0 || Math.max(seen, watts[i]) >= StageNames.HEATER_WATTS ? seen : watts[i];
            }
        }
        return new Trace(plug.times(), watts);
    }

    private static boolean isContradicted(Example run) {
        List<Span> spans = run.spans();
        double[] shown = IntStream.range(0, spans.size())
                .mapToDouble(i -> {
                    double change = spans.get(i).watts()
                            - (i == 0 ? 0 : spans.get(i - 1).watts());
                    return Math.abs(change) < StageNames.HEATER_WATTS
                            ? Double.NaN
                            : spans.get(i).step() / change;
                })
                .filter(Double::isFinite)
                .toArray();
        return shown.length == 0 || DoubleStream.of(shown).anyMatch(share -> Math.abs(share - 1) > AGREEMENT);
    }
}
