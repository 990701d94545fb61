# What differs from class files: wide pairs, tables of data, static values, call sites and annotations.
.class public Lt/Values;
.super Ljava/lang/Object;
.implements Ljava/lang/Runnable;

.annotation build Lt/SuppressCrysl;
    nested = .subannotation Lt/Other;
        value = "not a code"
    .end subannotation
    number = 0x7
    value = { "jca/*", "android/*" }
.end annotation

.field static final a:[B
.field static final b:C = '\uffee'
.field static final c:D = -2.5
.field static final d:F = 0.5f
.field static final e:J = -0x81L
.field static final f:Ljava/lang/String; = "cl\u00e9\u0000\ud83d\udd11"
.field static final g:Z = true
.field static final h:I

.method static pairs(JID)J
    .registers 7
    move-wide v0, p0
    invoke-static {v0, v1, p3, p4, p2}, Lt/Other;->mix(JDI)J
    move-result-wide v0
    not-long v0, v0
    rsub-int/lit8 p2, p2, 0x5
    shl-long/2addr v0, p2
    return-wide v0
.end method

.method static tables()[Ljava/lang/Object;
    .registers 3
    const/4 v0, 0x2
    new-array v1, v0, [C
    fill-array-data v1, :data
    new-array v2, v0, [S
    fill-array-data v2, :data
    filled-new-array {v1, v2}, [Ljava/lang/Object;
    move-result-object v0
    return-object v0
    :data
    .array-data 2
        0x41s -0x1s
    .end array-data
.end method

.method static guarded()Ljava/lang/String;
    .registers 2
    .annotation runtime Lt/SuppressCrysl;
        reason = "tested"
    .end annotation
    invoke-static {}, Lt/Other;->old()Ljava/lang/String;
    move-result-object v0
    :start
    invoke-static {}, Lt/Other;->read()Ljava/lang/String;
    :end
    .catchall {:start .. :end} :handler
    move-result-object v0
    return-object v0
    :handler
    return-object v0
.end method

.method static choose(I)I
    .registers 2
    packed-switch p0, :cases
    sparse-switch p0, :others
    return p0
    :found
    const/4 v0, -0x1
    return v0
    :cases
    .packed-switch 0x7
        :found
        :found
    .end packed-switch
    :others
    .sparse-switch
        -0x9 -> :found
    .end sparse-switch
.end method

.method static sites(C)Ljava/lang/Runnable;
    .registers 2
    invoke-custom {p0}, call_site_0("makeConcatWithConstants", (C)Ljava/lang/String;, "AES/\u0001")@Ljava/lang/invoke/StringConcatFactory;->makeConcatWithConstants(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;Ljava/lang/String;[Ljava/lang/Object;)Ljava/lang/invoke/CallSite;
    move-result-object v0
    invoke-custom {v0}, call_site_1("run", (Ljava/lang/String;)Ljava/lang/Runnable;, ()V, invoke-static@Lt/Target;->use(Ljava/lang/String;)V, ()V)@Ljava/lang/invoke/LambdaMetafactory;->metafactory(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;Ljava/lang/invoke/MethodType;Ljava/lang/invoke/MethodHandle;Ljava/lang/invoke/MethodType;)Ljava/lang/invoke/CallSite;
    move-result-object v0
    return-object v0
.end method
