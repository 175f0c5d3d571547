/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.learn.fit;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.learn.KindPrior;
import org.openhab.binding.nilm.internal.model.Example;
import org.openhab.binding.nilm.internal.model.Kind;
import org.openhab.binding.nilm.internal.model.Span;

/** Adds a run that shows what a kind of appliance is known to do, where the observed runs happen not to. */
@NonNullByDefault
final class UnseenRuns {
    /** A dishwasher's seconds between its heats, of its second heat, and of its last drain. */
    private static final double RINSE_AFTER = 1200;

    private static final double RINSE_SECONDS = 900;
    private static final double DRAIN_SECONDS = 180;

    /** So many runs without pulses show that this one has none. */
    private static final int ENOUGH_RUNS = 12;

    /** An observed run of so many spans has shown its own pulses. */
    private static final int PULSING_SPANS = 7;

    private UnseenRuns() {}

    static List<Example> addTo(List<Example> examples, Kind kind, Kind.Pace pace) {
        Optional<Example> unseen = Optional.empty();
        if (kind == Kind.DISHWASHER && examples.size() == 1) {
            unseen = withRinse(examples.get(0));
        } else if (pace == Kind.Pace.BURSTS
                && examples.size() < ENOUGH_RUNS
                && examples.stream().allMatch(run -> run.active().size() < PULSING_SPANS)) {
            unseen = KindPrior.pulses(kind).map(pulses -> pulsing(examples, pulses));
        }
        return Stream.concat(examples.stream(), unseen.stream()).toList();
    }

    /** A dishwasher heats for the wash and again for the rinse, even if the recording ended before the rinse. */
    private static Optional<Example> withRinse(Example only) {
        List<Span> heats = only.active().stream()
                .filter(span -> span.watts() >= StageNames.HEATER_WATTS)
                .toList();
        int count = only.active().size();
        Span cooled = only.active().get(count - 1);
        if (heats.size() != 1 || cooled.watts() >= StageNames.HEATER_WATTS) {
            return Optional.empty();
        }
        Span heat = heats.get(0);
        List<Span> spans = new ArrayList<>(only.active().subList(0, count - 1));
        spans.add(new Span(Math.max(cooled.seconds(), RINSE_AFTER), cooled.watts(), cooled.step(), 0, 0));
        spans.add(new Span(Math.min(heat.seconds(), RINSE_SECONDS), heat.watts(), heat.step(), 0, 0));
        spans.add(new Span(DRAIN_SECONDS, cooled.watts(), cooled.step(), 0, 0));
        spans.add(only.rest());
        return Optional.of(new Example(only.start(), only.overshoot(), spans));
    }

    /** A run of the usual size, with pulses after its last heat. A dryer's drum turns on between them, and after them. */
    private static Example pulsing(List<Example> examples, KindPrior.Pulses pulses) {
        Example usual = examples.stream()
                .sorted(Comparator.comparingDouble(run -> peakOf(run).step()))
                .toList()
                .get(examples.size() / 2);
        Span heat = peakOf(usual);
        double step = heat.step() > 0 ? heat.step() : heat.watts();
        Span last = usual.active().get(usual.active().size() - 1);
        boolean coolsDown = last.watts() < StageNames.working(0, heat.watts());
        double idle = coolsDown ? last.watts() : 0;
        double swing = coolsDown && last.step() < 0 ? -last.step() : step - idle;
        List<Span> spans = new ArrayList<>(List.of(heat));
        for (int i = 0; i < pulses.count(); i++) {
            // Lengths on both sides of the usual ones, since this appliance's are not known.
            double factor = Math.pow(1.7, i % 3 - 1);
            spans.add(new Span(factor * pulses.pause(), idle, -swing, 0, 0));
            spans.add(new Span(factor * pulses.pulse(), heat.watts(), swing, 0, 0));
        }
        spans.addAll(coolsDown ? List.of(last, usual.rest()) : List.of(new Span(0, 0, -step, 0, 0)));
        return new Example(examples.get(0).start(), false, spans);
    }

    private static Span peakOf(Example run) {
        return Collections.max(run.active(), Comparator.comparingDouble(Span::watts));
    }
}
