# Every opcode once, for the comparison with dexdump. The code is decoded and lifted, and never run.
.class public Lt/Opcodes;
.super Ljava/lang/Object;
.source "Opcodes.java"

.method public static moves()V
    .registers 300
    .line 10
    nop
    move v1, v14
    move/from16 v200, v290
    move/16 v280, v270
    move-wide v1, v14
    move-wide/from16 v200, v290
    move-wide/16 v280, v270
    move-object v1, v14
    move-object/from16 v200, v290
    move-object/16 v280, v270
    .line 4000
    const/4 v1, -0x8
    const/16 v200, -0x1234
    const v2, -0x12345678
    const/high16 v3, -0x7f010000
    const-wide/16 v4, -0x2
    const-wide/32 v6, -0x12345678
    const-wide v8, -0x123456789abcdefL
    const-wide/high16 v10, -0x4001000000000000L
    .line 7
    const-string v0, "plain"
    const-string/jumbo v0, "jumbo"
    const-class v0, [Lt/Opcodes;
    const-method-handle v0, invoke-static@Lt/Opcodes;->moves()V
    const-method-type v0, (IJ)V
    return-void
.end method

.method public static objects()Ljava/lang/Object;
    .registers 20
    :start
    monitor-enter v1
    monitor-exit v1
    check-cast v1, Ljava/lang/String;
    instance-of v2, v1, Ljava/lang/String;
    array-length v3, v4
    :middle
    new-instance v5, Lt/Opcodes;
    new-array v6, v7, [S
    filled-new-array {v1, v2, v3, v4, v5}, [I
    move-result-object v0
    filled-new-array/range {v12 .. v19}, [I
    fill-array-data v6, :data
    throw v5
    :end
    .catch Ljava/io/IOException; {:start .. :middle} :handler
    .catch Ljava/lang/Error; {:start .. :end} :handler
    .catchall {:middle .. :end} :handler
    :handler
    move-exception v0
    return-object v0
    :data
    .array-data 2
        0x1s -0x2s 0x3s
    .end array-data
.end method

.method public static branches()I
    .registers 20
    :top
    if-eq v1, v15, :top
    if-eqz v19, :far
    if-ne v1, v15, :top
    if-nez v19, :far
    if-lt v1, v15, :top
    if-ltz v19, :far
    if-ge v1, v15, :top
    if-gez v19, :far
    if-gt v1, v15, :top
    if-gtz v19, :far
    if-le v1, v15, :top
    if-lez v19, :far
    packed-switch v1, :packed
    sparse-switch v2, :sparse
    goto :top
    :near
    goto/16 :top
    :far
    goto/32 :out
    :out
    return v0
    :packed
    .packed-switch -0x1
        :top
        :near
    .end packed-switch
    :sparse
    .sparse-switch
        -0x10000 -> :far
        0x7 -> :top
    .end sparse-switch
.end method

.method public static members()J
    .registers 20
    aget v1, v17, v3
    iget v4, v6, Lt/Opcodes;->own:I
    sget v18, Lt/Opcodes;->shared:I
    aput v1, v17, v3
    iput v4, v6, Lt/Opcodes;->own:I
    sput v18, Lt/Opcodes;->shared:I
    aget-wide v1, v17, v3
    iget-wide v4, v6, Lt/Opcodes;->own:J
    sget-wide v18, Lt/Opcodes;->shared:J
    aput-wide v1, v17, v3
    iput-wide v4, v6, Lt/Opcodes;->own:J
    sput-wide v18, Lt/Opcodes;->shared:J
    aget-object v1, v17, v3
    iget-object v4, v6, Lt/Opcodes;->own:[B
    sget-object v18, Lt/Opcodes;->shared:[B
    aput-object v1, v17, v3
    iput-object v4, v6, Lt/Opcodes;->own:[B
    sput-object v18, Lt/Opcodes;->shared:[B
    aget-boolean v1, v17, v3
    iget-boolean v4, v6, Lt/Opcodes;->own:Z
    sget-boolean v18, Lt/Opcodes;->shared:Z
    aput-boolean v1, v17, v3
    iput-boolean v4, v6, Lt/Opcodes;->own:Z
    sput-boolean v18, Lt/Opcodes;->shared:Z
    aget-byte v1, v17, v3
    iget-byte v4, v6, Lt/Opcodes;->own:B
    sget-byte v18, Lt/Opcodes;->shared:B
    aput-byte v1, v17, v3
    iput-byte v4, v6, Lt/Opcodes;->own:B
    sput-byte v18, Lt/Opcodes;->shared:B
    aget-char v1, v17, v3
    iget-char v4, v6, Lt/Opcodes;->own:C
    sget-char v18, Lt/Opcodes;->shared:C
    aput-char v1, v17, v3
    iput-char v4, v6, Lt/Opcodes;->own:C
    sput-char v18, Lt/Opcodes;->shared:C
    aget-short v1, v17, v3
    iget-short v4, v6, Lt/Opcodes;->own:S
    sget-short v18, Lt/Opcodes;->shared:S
    aput-short v1, v17, v3
    iput-short v4, v6, Lt/Opcodes;->own:S
    sput-short v18, Lt/Opcodes;->shared:S
    invoke-virtual {v9, v2, v3, v7, v15}, Lt/Other;->call(JII)I
    invoke-virtual/range {v15 .. v19}, Lt/Other;->call(JII)I
    invoke-super {v9, v2, v3, v7, v15}, Lt/Other;->call(JII)I
    invoke-super/range {v15 .. v19}, Lt/Other;->call(JII)I
    invoke-direct {v9, v2, v3, v7, v15}, Lt/Other;->call(JII)I
    invoke-direct/range {v15 .. v19}, Lt/Other;->call(JII)I
    invoke-static {v9, v2, v3, v7, v15}, Lt/Other;->call(IJII)I
    invoke-static/range {v15 .. v19}, Lt/Other;->call(IJII)I
    invoke-interface {v9, v2, v3, v7, v15}, Lt/Other;->call(JII)I
    invoke-interface/range {v15 .. v19}, Lt/Other;->call(JII)I
    move-result v0
    invoke-polymorphic {v1, v4, v5}, Ljava/lang/invoke/MethodHandle;->invoke([Ljava/lang/Object;)Ljava/lang/Object;, (J)I
    invoke-polymorphic/range {v16 .. v18}, Ljava/lang/invoke/MethodHandle;->invoke([Ljava/lang/Object;)Ljava/lang/Object;, (J)I
    invoke-custom {v1, v8}, call_site_0("name", (II)J, "extra")@Lt/Other;->bootstrap(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;Ljava/lang/String;)Ljava/lang/invoke/CallSite;
    invoke-custom/range {v16 .. v17}, call_site_0("name", (II)J, "extra")@Lt/Other;->bootstrap(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;Ljava/lang/String;)Ljava/lang/invoke/CallSite;
    move-result-wide v0
    return-wide v0
.end method

.method public static arithmetic()V
    .registers 20
    cmpl-float v1, v17, v3
    cmpg-float v1, v17, v3
    cmpl-double v1, v17, v3
    cmpg-double v1, v17, v3
    cmp-long v1, v17, v3
    neg-int v2, v12
    not-int v2, v12
    neg-long v2, v12
    not-long v2, v12
    neg-float v2, v12
    neg-double v2, v12
    int-to-long v2, v12
    int-to-float v2, v12
    int-to-double v2, v12
    int-to-byte v2, v12
    int-to-char v2, v12
    int-to-short v2, v12
    long-to-int v2, v12
    long-to-float v2, v12
    long-to-double v2, v12
    float-to-int v2, v12
    float-to-long v2, v12
    float-to-double v2, v12
    double-to-int v2, v12
    double-to-long v2, v12
    double-to-float v2, v12
    add-int v0, v16, v4
    add-int/2addr v6, v10
    sub-int v0, v16, v4
    sub-int/2addr v6, v10
    mul-int v0, v16, v4
    mul-int/2addr v6, v10
    div-int v0, v16, v4
    div-int/2addr v6, v10
    rem-int v0, v16, v4
    rem-int/2addr v6, v10
    and-int v0, v16, v4
    and-int/2addr v6, v10
    or-int v0, v16, v4
    or-int/2addr v6, v10
    xor-int v0, v16, v4
    xor-int/2addr v6, v10
    shl-int v0, v16, v4
    shl-int/2addr v6, v10
    shr-int v0, v16, v4
    shr-int/2addr v6, v10
    ushr-int v0, v16, v4
    ushr-int/2addr v6, v10
    add-long v0, v16, v4
    add-long/2addr v6, v10
    sub-long v0, v16, v4
    sub-long/2addr v6, v10
    mul-long v0, v16, v4
    mul-long/2addr v6, v10
    div-long v0, v16, v4
    div-long/2addr v6, v10
    rem-long v0, v16, v4
    rem-long/2addr v6, v10
    and-long v0, v16, v4
    and-long/2addr v6, v10
    or-long v0, v16, v4
    or-long/2addr v6, v10
    xor-long v0, v16, v4
    xor-long/2addr v6, v10
    shl-long v0, v16, v4
    shl-long/2addr v6, v10
    shr-long v0, v16, v4
    shr-long/2addr v6, v10
    ushr-long v0, v16, v4
    ushr-long/2addr v6, v10
    add-float v0, v16, v4
    add-float/2addr v6, v10
    sub-float v0, v16, v4
    sub-float/2addr v6, v10
    mul-float v0, v16, v4
    mul-float/2addr v6, v10
    div-float v0, v16, v4
    div-float/2addr v6, v10
    rem-float v0, v16, v4
    rem-float/2addr v6, v10
    add-double v0, v16, v4
    add-double/2addr v6, v10
    sub-double v0, v16, v4
    sub-double/2addr v6, v10
    mul-double v0, v16, v4
    mul-double/2addr v6, v10
    div-double v0, v16, v4
    div-double/2addr v6, v10
    rem-double v0, v16, v4
    rem-double/2addr v6, v10
    add-int/lit16 v1, v2, -0x1234
    add-int/lit8 v17, v2, -0x12
    rsub-int v1, v2, -0x1234
    rsub-int/lit8 v17, v2, -0x12
    mul-int/lit16 v1, v2, -0x1234
    mul-int/lit8 v17, v2, -0x12
    div-int/lit16 v1, v2, -0x1234
    div-int/lit8 v17, v2, -0x12
    rem-int/lit16 v1, v2, -0x1234
    rem-int/lit8 v17, v2, -0x12
    and-int/lit16 v1, v2, -0x1234
    and-int/lit8 v17, v2, -0x12
    or-int/lit16 v1, v2, -0x1234
    or-int/lit8 v17, v2, -0x12
    xor-int/lit16 v1, v2, -0x1234
    xor-int/lit8 v17, v2, -0x12
    shl-int/lit8 v17, v2, -0x12
    shr-int/lit8 v17, v2, -0x12
    ushr-int/lit8 v17, v2, -0x12
    return-void
.end method
