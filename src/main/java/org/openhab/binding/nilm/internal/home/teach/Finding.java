/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.home.teach;

import java.util.List;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;
import org.openhab.binding.nilm.internal.learn.discover.Find;
import org.openhab.binding.nilm.internal.learn.discover.Guess;
import org.openhab.binding.nilm.internal.learn.discover.Portrait;
import org.openhab.binding.nilm.internal.learn.discover.Suggestion;
import org.openhab.binding.nilm.internal.model.Kind;

/**
 * An appliance that was discovered in the mains.
 *
 * @param id that of its appliance
 * @param evidence what was seen, in words
 * @param certainty how sure its name is, in words
 * @param occurrences the latest of the runs that it rests on
 * @param grounds null for one that an earlier release found, until a look meets it again
 */
@NonNullByDefault
public record Finding(
        String id,
        String name,
        State state,
        String evidence,
        String certainty,
        List<Suggestion.Occurrence> occurrences,
        @Nullable Grounds grounds) {

    /** The figures behind the words; see {@link Find}. */
    public record Grounds(Portrait portrait, Guess guess, double agreement) {}
    /** How far it has come. */
    public enum State {
        /** Too small or too rare to be used until the user accepts it. */
        SUGGESTED,
        /** In the library, but unconfirmed: a later look may rename or withdraw it. */
        ADDED,
        ACCEPTED
    }

    public Finding as(String newId, String newName, State newState) {
        return new Finding(newId, newName, newState, evidence, certainty, occurrences, grounds);
    }

    public static Finding of(Find find, State state) {
        return new Finding(
                find.model().id(),
                find.model().name(),
                state,
                find.evidence(),
                find.certainty(),
                find.occurrences(),
                new Grounds(find.portrait(), find.guess(), find.agreement()));
    }

    /** A day, on the days when it was seen. */
    public double wattHours() {
        return grounds == null ? 0 : grounds.portrait().wattHours();
    }

    /** The kinds that it may be, the likeliest first. */
    public List<Kind> likelyKinds() {
        return grounds == null ? List.of() : grounds.guess().likely();
    }
}
