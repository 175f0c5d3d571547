/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.learn.drift;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.engine.Run;
import org.openhab.binding.nilm.internal.learn.Playback;
import org.openhab.binding.nilm.internal.learn.Survey;
import org.openhab.binding.nilm.internal.learn.Trace;
import org.openhab.binding.nilm.internal.learn.fit.WiringFitter;
import org.openhab.binding.nilm.internal.learn.plug.PlugRuns;
import org.openhab.binding.nilm.internal.model.Appearance;
import org.openhab.binding.nilm.internal.model.Appliance;
import org.openhab.binding.nilm.internal.model.Example;
import org.openhab.binding.nilm.internal.model.Library;

/** The runs that a library finds in a recording of the mains, in hindsight, with the steps that each made. */
@NonNullByDefault
public final class FoundRuns {
    private final Map<String, List<Example>> runs = new HashMap<>();
    private final Map<String, List<Run>> likely = new HashMap<>();
    private final Trace mains;
    final Survey survey;
    final Playback played;

    public FoundRuns(Library library, Trace mains) {
        this.mains = mains;
        survey = new Survey(mains);
        played = Playback.of(library, mains);
        for (Appliance appliance : library.appliances()) {
            runs.put(
                    appliance.id(),
                    new PlugRuns(power(appliance), survey, appliance.rule(), appliance.pace()).examples());
            likely.put(appliance.id(), played.runs(appliance));
        }
    }

    /** Every run, however little of it showed. */
    public List<Example> all(Appliance appliance) {
        return runs.getOrDefault(appliance.id(), List.of());
    }

    /** Those that ended by a time, without runs that the prior alone put there, which could only confirm it. */
    List<Example> seen(Appliance appliance, double until) {
        return all(appliance).stream()
                .filter(run -> run.start() + run.seconds() <= until)
                .filter(run ->
                        run.spans().stream().filter(span -> span.step() != 0).count() >= 2)
                .toList();
    }

    /** The weight of a found run: 3 for one that is in doubt, 9 at a probability of 0.9, and 25 for a sure one. */
    int votes(Appliance appliance, Example run) {
        double probability = likely.getOrDefault(appliance.id(), List.of()).stream()
                .filter(one -> one.overlaps(run.start(), run.start() + run.seconds()))
                .mapToDouble(Run::probability)
                .max()
                .orElse(0);
        return (int) Math.max(1, Math.round(-4 * Math.log(1.002 - probability)));
    }

    /** The seconds of mains up to a time. */
    double watched(double until) {
        return mains.between(Double.NEGATIVE_INFINITY, until).seconds();
    }

    /** A model that does not know its phases yet, with those that its runs show. */
    Appliance wired(Appliance model) {
        Appearance look = model.imprint();
        return look.wiring() != null
                ? model
                : model.withImprint(look.withWiring(WiringFitter.of(mains, power(model), model.onWatts())));
    }

    private Trace power(Appliance appliance) {
        return new Trace(mains.times(), played.settled(appliance));
    }
}
