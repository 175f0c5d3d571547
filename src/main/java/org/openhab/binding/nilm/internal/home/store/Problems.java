/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.home.store;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.eclipse.jdt.annotation.NonNullByDefault;

/** What is wrong with the stored files, in words for the user. Each problem is announced once. Thread-safe. */
@NonNullByDefault
public final class Problems {

    private static final int MOST = 20;

    private final Map<String, String> bySubject = new LinkedHashMap<>();
    private final Consumer<String> announcer;

    public Problems(Consumer<String> announcer) {
        this.announcer = announcer;
    }

    public synchronized void report(String subject, String message) {
        if (bySubject.put(subject, message) == null) {
            announcer.accept(message);
        }
        if (bySubject.size() > MOST) {
            bySubject.remove(bySubject.keySet().iterator().next());
        }
    }

    public synchronized void clear(String subject) {
        bySubject.remove(subject);
    }

    public synchronized List<String> list() {
        return List.copyOf(bySubject.values());
    }

    void cannotWrite(Path place, IOException cause) {
        report(
                "write " + place,
                "Cannot write " + place + " (" + SafeFiles.reason(cause)
                        + "). What was saved before is intact, and saving will be tried again");
    }

    void written(Path place) {
        clear("write " + place);
    }

    /** Sets a damaged file aside. Returns false if it stays in place, and so must not be written to. */
    boolean damaged(Path file, Exception cause) {
        try {
            report("read " + file, SafeFiles.setAside(file, cause));
            return true;
        } catch (IOException e) {
            report(
                    "read " + file,
                    file + " could not be read (" + SafeFiles.reason(cause) + ") nor set aside (" + SafeFiles.reason(e)
                            + "). It will not be overwritten");
            return false;
        }
    }
}
