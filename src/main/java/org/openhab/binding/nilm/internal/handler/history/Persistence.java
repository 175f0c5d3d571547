/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.handler.history;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.core.items.ItemRegistry;
import org.openhab.core.items.Metadata;
import org.openhab.core.items.MetadataRegistry;
import org.openhab.core.persistence.PersistenceService;
import org.openhab.core.persistence.PersistenceServiceRegistry;
import org.openhab.core.persistence.QueryablePersistenceService;
import org.openhab.core.thing.ChannelUID;
import org.openhab.core.thing.link.ItemChannelLinkRegistry;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What the binding needs to know of openHAB's persistence services. */
@Component(service = Persistence.class)
@NonNullByDefault
public class Persistence {
    private static final String INFLUXDB = "influxdb";

    /** They keep only the last state, or a few. */
    private static final Set<String> WITHOUT_HISTORY = Set.of("mapdb", "inmemory");

    private final Logger logger = LoggerFactory.getLogger(Persistence.class);
    private final PersistenceServiceRegistry services;
    private final ItemRegistry items;
    private final ItemChannelLinkRegistry links;
    private final MetadataRegistry metadata;
    private final Set<String> warnedOf = ConcurrentHashMap.newKeySet();

    @Activate
    public Persistence(
            @Reference PersistenceServiceRegistry services,
            @Reference ItemRegistry items,
            @Reference ItemChannelLinkRegistry links,
            @Reference MetadataRegistry metadata) {
        this.services = services;
        this.items = items;
        this.links = links;
        this.metadata = metadata;
    }

    /**
     * Whether a channel's history can be replaced without harm. InfluxDB 2 deletes by measurement, and so would erase
     * every Item that shares one with a linked Item.
     */
    public boolean mayReplace(ChannelUID channel) {
        if (services.get(INFLUXDB) == null) {
            return true;
        }
        Map<String, String> measurements = new HashMap<>();
        for (Metadata entry : metadata.getAll()) {
            if (INFLUXDB.equals(entry.getUID().getNamespace())
                    && !entry.getValue().isBlank()) {
                measurements.put(entry.getUID().getItemName(), entry.getValue());
            }
        }
        for (String item : links.getLinkedItemNames(channel)) {
            String own = measurements.getOrDefault(item, item);
            boolean namesAnother = !own.equals(item) && items.get(own) != null && !measurements.containsKey(own);
            if (namesAnother
                    || measurements.entrySet().stream()
                            .anyMatch(other -> !other.getKey().equals(item)
                                    && other.getValue().equals(own))) {
                if (warnedOf.add(item)) {
                    logger.warn(
                            "The history of Item {} is not corrected, since InfluxDB would erase the other Items of measurement {}. Give it a measurement of its own",
                            item,
                            own);
                }
                return false;
            }
        }
        return true;
    }

    /** The ids of those that can be asked for a history. rrd4j comes last, as it thins its readings out. */
    List<String> services() {
        return services.getAll().stream()
                .filter(QueryablePersistenceService.class::isInstance)
                .map(PersistenceService::getId)
                .filter(id -> !WITHOUT_HISTORY.contains(id))
                .sorted(Comparator.comparing((String id) -> "rrd4j".equals(id))
                        .thenComparing(id -> !id.equals(services.getDefaultId()))
                        .thenComparing(id -> id))
                .toList();
    }

    Optional<StoredItems> storedIn(String id) {
        return services.get(id) instanceof QueryablePersistenceService service
                ? Optional.of(new StoredItems(service, items))
                : Optional.empty();
    }
}
