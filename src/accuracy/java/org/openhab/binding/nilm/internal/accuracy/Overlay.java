/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.accuracy;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.engine.signal.Observer;
import org.openhab.binding.nilm.internal.learn.Stats;
import org.openhab.binding.nilm.internal.learn.Trace;
import org.openhab.binding.nilm.internal.model.Kind;

/** A real mains as another meter would read it, with other appliances laid over it. */
@NonNullByDefault
public final class Overlay {
    private static final double DAY = 86_400;

    /** Readings by which a plug may lead or lag its mains. */
    private static final int SLACK = 2;

    private final Metered host;
    private final int period;
    private final boolean means;
    private final double[] times;
    private final double[] rest;
    private final Map<String, double[]> plugs = new LinkedHashMap<>();

    /** @param means whether a reading is the mean until the next one, and not the power at its time */
    public Overlay(Metered host, int period, boolean means, double seconds) {
        this.host = host;
        this.period = period;
        this.means = means;
        rest = host.mains().watts().clone();
        double[] recorded = host.mains().times();
        DoubleStream.Builder grid = DoubleStream.builder();
        double covered = 0;
        double next = recorded[0];
        for (int i = 0; i + 1 < recorded.length && covered < seconds; i++) {
            double held = recorded[i + 1] - recorded[i] > Observer.GAP ? 0 : recorded[i + 1] - recorded[i];
            for (next = Math.max(next, recorded[i]); next < recorded[i] + held; next += period) {
                grid.add(next);
            }
            covered += held;
        }
        times = grid.build().toArray();
    }

    /** Repeats a plug's days for as long as needed. It takes the place of the host's own appliance of that kind. */
    public void add(Kind kind, Trace plug, double size, double shift) {
        host.plugs().forEach((name, own) -> {
            if (Kind.of(name) == kind) {
                remove(own);
            }
        });
        double first = DAY * Math.floor(plug.times()[0] / DAY);
        double length = DAY * Math.ceil((plug.times()[plug.size() - 1] - first) / DAY);
        plugs.put(
                kind.id(),
                DoubleStream.of(times)
                        .map(time -> first + (time + shift) % length)
                        .map(time -> isCovered(plug, time) ? Math.rint(size * read(plug, time)) : 0)
                        .toArray());
    }

    public Metered metered() {
        Trace house = new Trace(host.mains().times(), rest);
        double[] watts =
                DoubleStream.of(times).map(time -> Math.rint(read(house, time))).toArray();
        plugs.values().forEach(plug -> Arrays.setAll(watts, i -> watts[i] + plug[i]));
        return new Metered(new Trace(times, watts), plugs);
    }

    /** Near a change of the plug a median stands in, since the two were not read at the same moment. */
    private void remove(double[] plug) {
        double lowest = Stats.percentile(rest, 1);
        double[] less = IntStream.range(0, rest.length)
                .mapToDouble(i -> rest[i] - (Double.isNaN(plug[i]) ? 0 : plug[i]))
                .toArray();
        for (int i = SLACK; i + SLACK < rest.length; i++) {
            double[] near = Arrays.copyOfRange(plug, i - SLACK, i + SLACK + 1);
            Arrays.sort(near);
            boolean steady = near[2 * SLACK] - near[0] < 20;
            rest[i] = Math.max(
                    lowest, steady ? less[i] : Stats.median(Arrays.copyOfRange(less, i - SLACK, i + SLACK + 1)));
        }
    }

    private double read(Trace trace, double time) {
        int at = trace.standingAt(time);
        if (!means) {
            return trace.watts()[at];
        }
        double energy = 0;
        for (double from = time; from < time + period; at++) {
            double to = Math.min(time + period, at + 1 < trace.size() ? trace.times()[at + 1] : time + period);
            energy += (to - from) * trace.watts()[at];
            from = to;
        }
        return energy / period;
    }

    /** A plug's last reading does not stand through a gap. */
    private static boolean isCovered(Trace plug, double time) {
        int next = plug.indexAt(Math.nextUp(time));
        return next > 0 && next < plug.size() && time - plug.times()[next - 1] < Trace.GAP;
    }
}
