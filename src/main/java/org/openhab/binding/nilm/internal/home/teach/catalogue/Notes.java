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

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;
import org.openhab.binding.nilm.internal.home.energy.Correction;
import org.openhab.binding.nilm.internal.home.teach.Discovery;
import org.openhab.binding.nilm.internal.home.teach.Editor;
import org.openhab.binding.nilm.internal.home.teach.Finding;
import org.openhab.binding.nilm.internal.learn.discover.Discoverer;
import org.openhab.binding.nilm.internal.learn.runs.Likeness;
import org.openhab.binding.nilm.internal.model.Appliance;
import org.openhab.binding.nilm.internal.model.Kind;
import org.openhab.binding.nilm.internal.model.Library;

/** What a household remembers beside its models. The fields are its stored form, and {@link Editor} guards them. */
@NonNullByDefault
public final class Notes {
    /** A finding with its model, which for a suggested one is kept nowhere else. */
    public record Found(Finding finding, Library model) {
        public Appliance appliance() {
            return model.appliances().get(0);
        }
    }

    public final List<Correction> corrections = new ArrayList<>();
    public final List<Likeness> rejections = new ArrayList<>();

    /** By appliance id. */
    public final Map<String, Found> finds = new LinkedHashMap<>();

    @Nullable
    public OpenLesson lesson;

    /** What {@link Discovery#AUTO} means here; null until it is first opened. */
    @Nullable
    Boolean discovers;

    public double discoveredAt;

    /** What discovery has looked through; see {@link Discoverer.Knowledge}. */
    public double lookedDays;

    public double lookedFrom;
    public double lookedUntil;

    /** What the household has said that it has (true) or lacks (false); null until it has answered. */
    @Nullable
    public volatile Map<Kind, Boolean> owns;

    public void keep(Finding finding, Appliance model) {
        finds.put(finding.id(), new Found(finding, new Library(List.of(model))));
    }

    public boolean rejects(Likeness load) {
        return rejections.stream().anyMatch(rejected -> rejected.distance(load) <= 1);
    }
}
