/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.home;

import java.util.Set;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.home.watch.ApplianceEvent;
import org.openhab.binding.nilm.internal.home.watch.SettledHistory;
import org.openhab.binding.nilm.internal.model.Library;

/**
 * Hears what happens in a {@link Household}. Calls come one at a time and in order, on a thread that called the
 * household, and may call it back.
 */
@NonNullByDefault
public interface HouseholdListener {

    /** The appliances or their models changed. Also called once on opening. */
    default void libraryChanged(Library library) {}

    default void updated(Snapshot snapshot) {}

    default void event(String applianceId, ApplianceEvent event) {}

    default void settled(SettledHistory history) {}

    /** The smart plugs whose readings {@link Household#acceptPlug} wants changed. Also called once on opening. */
    default void plugSourcesChanged(Set<String> sources) {}

    /** Something that the user should know, such as a file set aside or a full disk. */
    default void problem(String message) {}
}
