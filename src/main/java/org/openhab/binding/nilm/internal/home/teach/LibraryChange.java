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
import java.util.Set;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;
import org.openhab.binding.nilm.internal.home.energy.Correction;
import org.openhab.binding.nilm.internal.home.energy.Revision;
import org.openhab.binding.nilm.internal.model.Library;

/**
 * A library that is to take effect.
 *
 * @param remodelled the ids whose models are newly learnt, and not just adapted, corrected or renamed
 * @param restorable the ids that an undo may bring back
 * @param corrections all that are in force
 * @param revision what is to be done to the stored past for its models, if anything
 */
@NonNullByDefault
public record LibraryChange(
        Library library,
        Set<String> remodelled,
        Set<String> restorable,
        List<Correction> corrections,
        @Nullable Revision revision) {}
