/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.home.teach.catalogue;

import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;
import org.openhab.binding.nilm.internal.home.energy.Correction;
import org.openhab.binding.nilm.internal.learn.runs.Likeness;
import org.openhab.binding.nilm.internal.model.Library;

/**
 * How an appliance stood before a change, and what the change added to the {@link Notes}.
 *
 * @param model its learnt model, or no appliance
 * @param also the same for a second appliance that was changed with it
 * @param number counts the changes ever made; 0 if an earlier release stored it
 * @param at when it took effect, in Unix seconds; 0 until then
 */
@NonNullByDefault
public record Change(
        String description,
        String id,
        Library model,
        @Nullable String adaptedFrom,
        @Nullable String name,
        @Nullable Loan loan,
        Notes.@Nullable Found found,
        @Nullable Correction correction,
        @Nullable Likeness rejection,
        @Nullable Change also,
        int number,
        double at) {
    public Change with(Correction added, @Nullable Change second) {
        return new Change(description, id, model, adaptedFrom, name, loan, found, added, rejection, second, number, at);
    }

    public Change and(Change second) {
        return new Change(
                description, id, model, adaptedFrom, name, loan, found, correction, rejection, second, number, at);
    }

    public Change with(Likeness rejected) {
        return new Change(
                description, id, model, adaptedFrom, name, loan, found, correction, rejected, also, number, at);
    }

    Change stamped(int newNumber, double time) {
        return new Change(
                description, id, model, adaptedFrom, name, loan, found, correction, rejection, also, newNumber, time);
    }
}
