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
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.learn.starter.Starters;
import org.openhab.binding.nilm.internal.model.Example;
import org.openhab.binding.nilm.internal.model.Kind;
import org.openhab.binding.nilm.internal.model.Span;
import org.openhab.binding.nilm.internal.model.Stage;
import org.openhab.binding.nilm.internal.model.Switch;

/** Adds a run with a thermostat's pulses where the kind is known to have them, and the observed ones happen not to. */
@NonNullByDefault
final class UnseenRuns {

    /** So many runs without pulses show that this one has none. */
    private static final int ENOUGH_RUNS = 12;

    /** An observed run of so many spans has shown its own pulses. */
    private static final int PULSING_SPANS = 7;

    private UnseenRuns() {}

    static List<Example> addTo(List<Example> examples, Kind kind, Kind.Pace pace) {

        boolean unseen = Starters.usualStage(kind, StageNames.PULSE).isPresent()
                && pace == Kind.Pace.BURSTS
                && examples.size() < ENOUGH_RUNS
                && examples.stream().allMatch(run -> run.active().size() < PULSING_SPANS);
        return unseen
                ? Stream.concat(examples.stream(), Stream.of(pulsing(examples, kind)))
                        .toList()
                : examples;
    }

    /** A run of the usual size, with pulses after its last heat. A dryer's drum turns on between them, and after them. */
    private static Example pulsing(List<Example> examples, Kind kind) {
        double pause = Starters.usualStage(kind, StageNames.PAUSE).orElseThrow().seconds();
        Stage pulse = Starters.usualStage(kind, StageNames.PULSE).orElseThrow();
        double ends = pulse.next().stream()
                .filter(way -> !StageNames.PAUSE.equals(way.to()))
                .mapToDouble(Switch::share)
                .sum();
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
        for (int i = 0; i < Math.round(1 / ends); i++) {
            // Lengths on both sides of the usual ones, since this appliance's are not known.
            double factor = Math.pow(1.7, i % 3 - 1);
            spans.add(new Span(factor * pause, idle, -swing, 0, 0));
            spans.add(new Span(factor * pulse.seconds(), heat.watts(), swing, 0, 0));
        }
        spans.addAll(coolsDown ? List.of(last, usual.rest()) : List.of(new Span(0, 0, -step, 0, 0)));
        return new Example(examples.get(0).start(), false, spans);
    }

    private static Span peakOf(Example run) {
        return Collections.max(run.active(), Comparator.comparingDouble(Span::watts));
    }
}
