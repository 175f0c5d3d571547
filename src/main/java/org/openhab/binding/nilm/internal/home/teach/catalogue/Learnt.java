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

import java.util.List;
import java.util.Map;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;
import org.openhab.binding.nilm.internal.model.Library;

/**
 * The stored form of a {@link Catalogue}. The maps are by appliance id, and version 1 ends with {@code adaptedAt}.
 *
 * @param adaptedFrom a fingerprint of the configured model that a learnt one has drifted from
 * @param serial counts the changes ever made
 */
@NonNullByDefault
record Learnt(
        Library models,
        Map<String, String> adaptedFrom,
        Map<String, String> names,
        List<Change> changes,
        Map<String, Loan> loans,
        double adaptedAt,
        int serial,
        @Nullable Notes notes) {
    static Learnt empty() {
        return new Learnt(Library.EMPTY, Map.of(), Map.of(), List.of(), Map.of(), 0, 0, null);
    }
}
