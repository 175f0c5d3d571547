/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.learn.correct;

import java.util.List;
import java.util.Optional;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.learn.Stats;
import org.openhab.binding.nilm.internal.learn.Trace;
import org.openhab.binding.nilm.internal.model.Appliance;
import org.openhab.binding.nilm.internal.model.Library;

/**
 * Teaches a model that a run was not its own. It tries a few ways of making the model choosier, replays the days around
 * the run with each, and takes the one that loses most of that run and least of the others.
 */
@NonNullByDefault
public final class Corrector {
    /** So many seconds of mains on each side of the run show what the model must still find. */
    public static final double CONTEXT = 36 * 3600;

    /** Each way is tried at these strengths, the gentlest first. */
    private static final double[] STRENGTHS = {2, 4, 8};

    /** Losing a third of the true runs undoes the gain of losing the false one. */
    private static final double COST_OF_LOSS = 3;

    /** What a choosier model must gain over a gentler one, as a share of the false run. */
    private static final double WORTHWHILE = 0.1;

    private Corrector() {}

    /**
     * A model that finds less than half of the run between two times; it is the same one if that no longer finds it.
     * Empty if the run cannot be told from the appliance's own.
     */
    public static Optional<Appliance> avoiding(Library library, Appliance model, Trace mains, double from, double to) {
        Claims before = Claims.of(library, model, mains);
        Claims.Stretch wrong = before.stretch(from, to);
        double wrongEnergy = before.energy(List.of(wrong));
        if (wrongEnergy == 0) {
            return Optional.of(model);
        }
        double wrongStep = before.step(wrong);
        double expected = Narrowing.firstStep(model);
        // The load that was mistaken has most likely been mistaken before, and those runs are not worth keeping.
        List<Claims.Stretch> own = before.runs().stream()
                .filter(run -> !run.overlaps(wrong))
                .filter(run -> !isMistakenAlike(before.step(run), wrongStep, expected))
                .toList();
        double ownEnergy = Math.max(1, before.energy(own));
        double ownStep = own.isEmpty() ? expected : Stats.median(own, before::step);

        Optional<Appliance> best = Optional.empty();
        double bestGain = 0.5 - WORTHWHILE;
        for (double strength : STRENGTHS) {
            for (Appliance candidate : List.of(
                    Narrowing.inSize(model, ownStep, strength),
                    Narrowing.inLength(model, strength),
                    Narrowing.inHabit(model, from, strength))) {
                Claims after = Claims.of(library.with(candidate), candidate, mains);
                double lost = own.isEmpty() ? 0 : Math.max(0, 1 - after.energy(own) / ownEnergy);
                double gain = 1 - after.energy(List.of(wrong)) / wrongEnergy - COST_OF_LOSS * lost;
                if (gain > bestGain + WORTHWHILE) {
                    best = Optional.of(candidate);
                    bestGain = gain;
                }
            }
            if (bestGain >= 1 - WORTHWHILE) {
                break;
            }
        }
        return best;
    }

    private static boolean isMistakenAlike(double step, double wrongStep, double expected) {
        double distinct = Math.abs(wrongStep - expected);
        return distinct > 0.03 * expected && Math.abs(step - wrongStep) < distinct / 3;
    }
}
