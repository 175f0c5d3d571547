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

import org.eclipse.jdt.annotation.NonNullByDefault;

/**
 * How the borrowing of a smart plug stands.
 *
 * @param borrowed whether the plug is still followed
 * @param description all of it in words, with the accuracy against the plug once there is one
 */
@NonNullByDefault
public record PlugReport(String applianceId, String source, boolean borrowed, String description) {}
