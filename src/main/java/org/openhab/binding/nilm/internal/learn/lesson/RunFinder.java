/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.learn.lesson;

import java.util.Optional;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.learn.KindPrior;
import org.openhab.binding.nilm.internal.learn.LearningException;
import org.openhab.binding.nilm.internal.learn.Stats;
import org.openhab.binding.nilm.internal.learn.fit.StageNames;
import org.openhab.binding.nilm.internal.model.Example;
import org.openhab.binding.nilm.internal.model.Kind;
import org.openhab.binding.nilm.internal.model.Span;

/** Finds one appliance's run in a stretch of the mains that a person marked, by the way that suits its kind. */
@NonNullByDefault
final class RunFinder {
    /** A dryer that heats does so for at least this share of its run. */
    private static final double HEATED_SHARE = 0.2;
    /** Two findings whose energies are within this share of each other are the same run. */
    private static final double SAME_ENERGY = 0.12;
    /** Minutes that a kind must usually run for its level to say more than its steps. */
    private static final double LONG_MINUTES = 5;

    private RunFinder() {}

    static Example find(MarkedRun marked) throws LearningException {
        Kind kind = marked.kind();
        Optional<Example> found =
                switch (kind.pace()) {
                    case CYCLES -> Optional.empty();
                    case MODULATES -> LongRunFinder.find(marked);
                    case PROGRAMME -> programme(marked);
                    case BURSTS -> KindPrior.of(kind).minutes() < LONG_MINUTES ? Optional.empty() : beyondPair(marked);
                };
        return tidied(found.isPresent() ? found.get() : new PairFinder(marked).find());
    }

    private static Optional<Example> programme(MarkedRun marked) {
        Optional<Example> heated = new ProgrammeFinder(marked).find();
        if (marked.kind() != Kind.TUMBLE_DRYER) {
            return heated;
        }
        return heated.filter(run -> run.active().stream()
                                .filter(span -> span.watts() > 2 * StageNames.HEATER_WATTS)
                                .mapToDouble(Span::seconds)
                                .sum()
                        > HEATED_SHARE * run.seconds())
                .or(() -> LongRunFinder.find(marked));
    }

    /** The long run, if it shows what a pair of steps cannot: a soft start, or several levels. */
    private static Optional<Example> beyondPair(MarkedRun marked) {
        Optional<Example> carried = LongRunFinder.find(marked);
        try {
            Example pair = new PairFinder(marked).find();
            boolean fills = pair.seconds() > 0.8 * (marked.to() - marked.from() - 2 * MarkedRun.MARGIN);
            return carried.filter(run -> !fills
                    || (marked.mayHaveLevels()
                            && pair.active().size() < 6
                            && Math.abs(energy(run) / energy(pair) - 1) > SAME_ENERGY));
        } catch (LearningException noPair) {
            return carried;
        }
    }

    private static double energy(Example run) {
        return run.active().stream()
                .mapToDouble(span -> span.watts() * span.seconds())
                .sum();
    }

    /** Examples are kept in a file that people read. */
    private static Example tidied(Example run) {
        return new Example(
                run.start(),
                run.overshoot(),
                run.spans().stream()
                        .map(span -> new Span(
                                Stats.tidy(span.seconds()),
                                Stats.tidy(span.watts()),
                                Stats.tidy(span.step()),
                                Math.round(100 * span.quiet()) / 100.0,
                                Math.round(100 * span.flicker()) / 100.0,
                                span.course()))
                        .toList());
    }
}
