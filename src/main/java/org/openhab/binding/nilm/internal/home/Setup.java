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

import java.nio.file.Path;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.engine.Settings;
import org.openhab.binding.nilm.internal.home.teach.Discovery;
import org.openhab.binding.nilm.internal.model.Library;

/**
 * What a {@link Household} is opened with.
 *
 * @param folder where it keeps its files; no other household may use it at the same time
 * @param library the appliances that the user configured, to which the learnt ones are added
 * @param lasting false if the folder will never be opened again, which spares most of the writing. The listener
 *     then hears no settled history, and the states only with events and counters
 */
@NonNullByDefault
public record Setup(
        Path folder,
        Library library,
        Settings engine,
        Reporting reporting,
        Clocks clocks,
        Algorithm algorithm,
        Discovery discovery,
        boolean lasting) {
    /** With the house engine, and discovery only on request. */
    public Setup(Path folder, Library library, Settings engine, Reporting reporting, Clocks clocks) {
        this(folder, library, engine, reporting, clocks, Algorithm.HOUSE, Discovery.OFF, true);
    }

    public Setup withAlgorithm(Algorithm chosen) {
        return new Setup(folder, library, engine, reporting, clocks, chosen, discovery, lasting);
    }

    public Setup withDiscovery(Discovery chosen) {
        return new Setup(folder, library, engine, reporting, clocks, algorithm, chosen, lasting);
    }

    public Setup in(Path other) {
        return new Setup(other, library, engine, reporting, clocks, algorithm, discovery, lasting);
    }

    /** For playing a recording, in a folder that is then thrown away. */
    public Setup temporary() {
        return new Setup(folder, library, engine, reporting, clocks, algorithm, discovery, false);
    }
}
