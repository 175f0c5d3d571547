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

import static org.openhab.binding.nilm.internal.text.Texts.tr;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.eclipse.jdt.annotation.NonNullByDefault;

/** What is wrong with the stored files, in words for the user. Each problem is announced once. Thread-safe. */
@NonNullByDefault
public final class Problems {

    private static final int MOST = 20;

    private final Map<String, String> bySubject = new LinkedHashMap<>();
    private final Consumer<String> announcer;
    private Set<String> freshNews = new HashSet<>();
    private Set<String> oldNews = new HashSet<>();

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

    /** Tells of something that is over, such as a power cut. It is listed until {@link #forgetOldNews} has run twice. */
    public synchronized void news(String subject, String message) {
        clear(subject);
        report(subject, message);
        freshNews.add(subject);
        oldNews.remove(subject);
    }

    public synchronized void forgetOldNews() {
        oldNews.forEach(this::clear);
        oldNews = freshNews;
        freshNews = new HashSet<>();
    }

    public synchronized void clear(String subject) {
        bySubject.remove(subject);
    }

    public synchronized List<String> list() {
        return List.copyOf(bySubject.values());
    }

    /** Whether something waits to be written, as the last try failed. */
    public synchronized boolean isUnsaved() {
        return bySubject.keySet().stream().anyMatch(subject -> subject.startsWith("write "));
    }

    public void cannotWrite(Path place, IOException cause) {
        report(
                "write " + place,
                tr(
                        "Cannot write {0} ({1}). What was saved before is intact, and saving will be tried again.",
                        place, SafeFiles.reason(cause)));
    }

    public void written(Path place) {
        clear("write " + place);
    }

    /** Sets a damaged file aside. Returns false if it stays in place, and so must not be written to. */
    boolean damaged(Path file, Exception cause) {
        try {
            Path aside = SafeFiles.setAside(file);
            clear("read " + file);
            report(
                    "read " + file,
                    tr(
                            "{0} could not be read ({1}) and was set aside as {2}",
                            file, SafeFiles.reason(cause), aside.getFileName()));
            return true;
        } catch (IOException e) {
            report(
                    "read " + file,
                    tr(
                            "{0} could not be read, nor set aside ({1}). Nothing is saved in its place until it can be.",
                            file, SafeFiles.reason(e)));
            return false;
        }
    }
}
