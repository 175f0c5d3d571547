/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.learn;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;
import org.openhab.binding.nilm.internal.engine.EngineState;
import org.openhab.binding.nilm.internal.engine.Estimate;
import org.openhab.binding.nilm.internal.engine.Run;
import org.openhab.binding.nilm.internal.engine.RunCutter;
import org.openhab.binding.nilm.internal.engine.Settings;
import org.openhab.binding.nilm.internal.engine.house.FilterBank;
import org.openhab.binding.nilm.internal.model.Appliance;
import org.openhab.binding.nilm.internal.model.Library;
import org.openhab.binding.nilm.internal.model.Stage;
import org.openhab.binding.nilm.internal.model.Switch;

/** What a library makes of a recording of the mains, live and in hindsight. It keeps only what changes. */
@NonNullByDefault
public final class Playback {
    /** Watts, and a probability, that have moved by less than this share have not changed. */
    private static final double GRAIN = 0.01;

    /** Seconds between two notes of the evidence. */
    private static final double EVIDENCE_SECONDS = 3600;

    /** What holds for an appliance from a reading on. */
    private record Change(int row, float watts, float probability) {}

    /** Each appliance's changes. */
    private static final class Recorder implements Consumer<Estimate> {
        final List<List<Change>> changes;
        int row;

        Recorder(int appliances) {
            changes = Stream.<List<Change>>generate(ArrayList::new)
                    .limit(appliances)
                    .toList();
        }

        @Override
        public void accept(Estimate estimate) {
            for (int i = 0; i < changes.size(); i++) {
                List<Change> own = changes.get(i);
                Change last = own.isEmpty() ? null : own.get(own.size() - 1);
                if (last == null
                        || Math.abs(last.watts - estimate.watts()[i]) > GRAIN * last.watts
                        || Math.abs(last.probability - estimate.probability()[i]) > GRAIN) {
                    own.add(new Change(row, (float) estimate.watts()[i], (float) estimate.probability()[i]));
                }
            }
            row++;
        }
    }

    private final Library library;
    private final Trace mains;
    private final Recorder live;
    private final Recorder settled;
    private final TreeMap<Double, double[]> evidence = new TreeMap<>();
    private double evidenceDue = Double.NEGATIVE_INFINITY;
    private double[] lastEvidence;

    private Playback(Library library, Trace mains, boolean hindsight, @Nullable EngineState from) {
        this.library = library;
        this.mains = mains;
        live = new Recorder(library.appliances().size());
        settled = new Recorder(library.appliances().size());
        lastEvidence = new double[library.appliances().size()];
        FilterBank engine = new FilterBank(library, Settings.DEFAULT, this::noteLive, hindsight ? settled : null);
        if (from != null) {
            engine.restore(from);
        }
        mains.playInto(engine);
    }

    public static Playback of(Library library, Trace mains) {
        return new Playback(library, mains, true, null);
    }

    /** For an appliance that is known to start with the first reading. */
    public static Playback fromStart(Appliance model, Trace mains) {
        List<EngineState.Belief> beliefs = new ArrayList<>();
        beliefs.add(new EngineState.Belief(Stage.REST, 0, 1e-9, 0, new double[0]));
        for (Switch way : model.stages().get(0).next()) {
            beliefs.add(new EngineState.Belief(way.to(), 0, way.share(), 0, new double[0]));
        }
        return new Playback(
                new Library(List.of(model), List.of()),
                mains,
                true,
                EngineState.believing(mains.times()[0], Map.of(model.id(), beliefs)));
    }

    /** Saves the work of hindsight, of which it then knows nothing. */
    public static Playback live(Library library, Trace mains) {
        return new Playback(library, mains, false, null);
    }

    /** An appliance's watts at each reading, as they were shown at the time. */
    public double[] live(Appliance appliance) {
        return column(live, appliance, Change::watts);
    }

    /** The same in hindsight. */
    public double[] settled(Appliance appliance) {
        return column(settled, appliance, Change::watts);
    }

    /** An appliance's runs in hindsight. */
    public List<Run> runs(Appliance appliance) {
        double[] watts = settled(appliance);
        double[] probability = column(settled, appliance, Change::probability);
        List<Run> runs = new ArrayList<>();
        RunCutter cutter = new RunCutter(appliance.rule(), runs::add);
        for (int i = 0; i < mains.size(); i++) {
            cutter.accept(mains.times()[i], watts[i], probability[i]);
        }
        cutter.flush();
        return runs;
    }

    /** The logarithm of how much likelier the mains from about a time on is with an appliance than without it. */
    public double evidenceSince(Appliance appliance, double time) {
        Map.Entry<Double, double[]> before = evidence.floorEntry(time);
        return lastEvidence[placeOf(appliance)] - (before == null ? 0 : before.getValue()[placeOf(appliance)]);
    }

    private void noteLive(Estimate estimate) {
        live.accept(estimate);
        lastEvidence = estimate.evidence();
        if (estimate.time() >= evidenceDue) {
            evidence.put(estimate.time(), lastEvidence);
            evidenceDue = EVIDENCE_SECONDS * (Math.floor(estimate.time() / EVIDENCE_SECONDS) + 1);
        }
    }

    private double[] column(Recorder recorder, Appliance appliance, ToDoubleFunction<Change> field) {
        double[] values = new double[mains.size()];
        List<Change> changes = recorder.changes.get(placeOf(appliance));
        for (int i = 0; i < changes.size(); i++) {
            int end = i + 1 < changes.size() ? changes.get(i + 1).row : values.length;
            Arrays.fill(values, changes.get(i).row, end, field.applyAsDouble(changes.get(i)));
        }
        return values;
    }

    private int placeOf(Appliance appliance) {
        return library.appliances().indexOf(library.byId(appliance.id()).orElseThrow());
    }
}
