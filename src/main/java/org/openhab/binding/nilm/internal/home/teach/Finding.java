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
import org.openhab.binding.nilm.internal.learn.discover.Suggestion;

/**
 * An appliance that was discovered in the mains.
 *
 * @param id that of its appliance
 * @param evidence what was seen, in words
 * @param certainty how sure its name is, in words
 * @param occurrences the latest of the runs that it rests on
 */
@NonNullByDefault
public record Finding(
        String id,
        String name,
        State state,
        String evidence,
        String certainty,
        List<Suggestion.Occurrence> occurrences) {
    /** How far it has come. */
    public enum State {
        /** Too unsure to be used until the user accepts it. */
        SUGGESTED,
        /** In the library, though a later look may withdraw it. */
        ADDED,
        ACCEPTED
    }

    public Finding as(String newId, String newName, State newState) {
        return new Finding(newId, newName, newState, evidence, certainty, occurrences);
    }
}
