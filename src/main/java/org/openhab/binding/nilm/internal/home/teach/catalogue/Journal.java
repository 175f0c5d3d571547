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

import static org.openhab.binding.nilm.internal.text.Texts.tr;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.home.store.Problems;
import org.openhab.binding.nilm.internal.home.store.StateFile;

/** Names the latest changes in a file of its own, to say which are lost if the catalogue's file is. Not thread-safe. */
@NonNullByDefault
final class Journal {
    private static final int MOST = 30;

    /** @param serial the number of the last one */
    private record Entries(int serial, List<String> descriptions) {}

    private final StateFile<Entries> file;
    private final List<String> descriptions;
    private int serial;

    /** @param kept how many changes the catalogue holds, as it was read; any later ones are reported as lost */
    Journal(Path catalogue, int kept, Problems problems) {
        file = new StateFile<>(catalogue.resolveSibling("changes.jsonl"), Entries.class, problems);
        Entries entries = file.load().orElse(new Entries(kept, List.of()));
        descriptions = new ArrayList<>(entries.descriptions());
        serial = kept;
        int missing = entries.serial() - kept;
        if (missing > 0) {
            List<String> lost = descriptions.subList(Math.max(0, descriptions.size() - missing), descriptions.size());
            problems.report(
                    "lost " + catalogue,
                    tr(
                            "Lost with {0}, and to be done again: {1}{2}",
                            catalogue.getFileName(),
                            String.join(", ", lost),
                            missing > lost.size() ? tr(", and all before") : ""));
            lost.clear();
        }
    }

    void add(String description) {
        serial++;
        descriptions.add(description);
        if (descriptions.size() > MOST) {
            descriptions.remove(0);
        }
    }

    int serial() {
        return serial;
    }

    void save() {
        file.save(new Entries(serial, descriptions));
    }
}
