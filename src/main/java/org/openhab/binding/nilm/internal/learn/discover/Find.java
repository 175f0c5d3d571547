/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.learn.discover;

import java.util.List;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.model.Appliance;

/**
 * An appliance that was discovered in the mains.
 *
 * @param model named by its kind, such as {@code fridge_2}, or else {@code load_1}
 * @param portrait what all looks so far have shown of it
 * @param used whether it is worth putting to use without asking; otherwise it is only a suggestion
 * @param confirmed whether a person has said what it is, so that its kind stands
 * @param agreement from 0 to 1, how well the model finds again the runs that it was made from
 * @param evidence what was seen, in words
 * @param occurrences the latest of the runs that the model rests on
 */
@NonNullByDefault
public record Find(
        Appliance model,
        Portrait portrait,
        Guess guess,
        boolean used,
        boolean confirmed,
        double agreement,
        String evidence,
        List<Suggestion.Occurrence> occurrences) {

    /** How sure its name is, in words. */
    public String certainty() {
        return Wording.certainty(model.kind(), guess);
    }

    public Find as(Appliance newModel, boolean nowUsed, boolean nowConfirmed) {
        return new Find(newModel, portrait, guess, nowUsed, nowConfirmed, agreement, evidence, occurrences);
    }

    Find seen(Portrait newPortrait, Guess newGuess) {
        return new Find(model, newPortrait, newGuess, used, confirmed, agreement, evidence, occurrences);
    }
}
