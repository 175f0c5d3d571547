/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.learn.report;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.engine.Estimate;
import org.openhab.binding.nilm.internal.model.Appliance;
import org.openhab.binding.nilm.internal.model.Library;

/**
 * Lets appliances' own reports settle when they run. One that says it is off gets no power. One that says it is on, but
 * that the engine has missed, gets what the unexplained power has risen by since just before. Not thread-safe.
 */
@NonNullByDefault
public final class ReportedEstimates implements Consumer<Estimate> {
    /** Gives what an appliance says of a time; {@code UNKNOWN} if it makes no reports. */
    @FunctionalInterface
    public interface Source {
        Reports.State stateOf(String id, double time);
    }

    private final List<Appliance> appliances;
    private final Source source;

    private final Consumer<Estimate> sink;

    /** Of the last minutes, in which an appliance may have started unreported. */
    private final Deque<Estimate> recent = new ArrayDeque<>();

    private final double[] restBefore;

    public ReportedEstimates(Library library, Source source, Consumer<Estimate> sink) {
        this.appliances = library.appliances();
        this.source = source;

        this.sink = sink;
        this.restBefore = new double[appliances.size()];
        Arrays.fill(restBefore, Double.NaN);
    }

    @Override
    public void accept(Estimate estimate) {
        recent.add(estimate);
        while (recent.element().time() < estimate.time() - 3 * Reports.LATEST) {
            recent.remove();
        }
        Estimate settled = estimate;
        for (int i = 0; i < appliances.size(); i++) {
            settled = settle(settled, i);
        }
        sink.accept(settled);
    }

    private Estimate settle(Estimate estimate, int i) {
        Appliance appliance = appliances.get(i);
        Reports.State state = source.stateOf(appliance.id(), estimate.time());
        boolean found = estimate.probability()[i] > 0.5;
        if (state != Reports.State.ON) {
            restBefore[i] = Double.NaN;
            return state == Reports.State.OFF && estimate.probability()[i] > 0 ? with(estimate, i, 0, 0) : estimate;
        }
        if (Double.isNaN(restBefore[i])) {
            restBefore[i] = recent.stream().mapToDouble(Estimate::other).min().orElseThrow();
        }
        double risen = Math.max(estimate.other() - restBefore[i], Math.min(estimate.other(), appliance.onWatts()));
        return with(
                estimate,
                i,
                found ? estimate.watts()[i] : estimate.watts()[i] + Math.max(0, Math.min(risen, appliance.watts())),
                1);
    }

    private static Estimate with(Estimate estimate, int i, double watts, int running) {
        double[] allWatts = estimate.watts().clone();
        double[] probability = estimate.probability().clone();
        int[] stages = estimate.stages().clone();
        double[] evidence = estimate.evidence().clone();
        // A run that the appliance reports needs no evidence from the mains
        evidence[i] = running > 0 ? Double.NaN : evidence[i];
        allWatts[i] = watts;
        probability[i] = running;
        stages[i] = running * Math.max(1, stages[i]);
        return new Estimate(
                estimate.time(),
                estimate.mains(),
                allWatts,
                probability,
                estimate.other() + estimate.watts()[i] - watts,
                stages,
                estimate.since(),
                evidence,
                estimate.blind());
    }
}
