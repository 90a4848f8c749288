//go:build !purego

#include "textflag.h"

// The operations of bins.go. The 30 bins are taken as seven runs of four, and a last pair at byte 224.

#define RUNS(step) step(0); step(32); step(64); step(96); step(128); step(160); step(192)

#define NEEDS_AVX(otherwise) CMPB ·hasAVX(SB), $0; JNE 2(PC); JMP otherwise

#define BLEND(at) VMULPD at(SI), Y0, Y2; VMULPD at(DX), Y1, Y3; VADDPD Y3, Y2, Y2; VMOVUPD Y2, at(DI)

TEXT ·blend(SB), NOSPLIT, $0-40
	NEEDS_AVX(·blendGo(SB))
	MOVQ         into+0(FP), DI
	VBROADCASTSD a+8(FP), Y0
	MOVQ         x+16(FP), SI
	VBROADCASTSD b+24(FP), Y1
	MOVQ         y+32(FP), DX
	RUNS(BLEND)
	VMULPD       224(SI), X0, X2
	VMULPD       224(DX), X1, X3
	VADDPD       X3, X2, X2
	VMOVUPD      X2, 224(DI)
	VZEROUPPER
	RET

#define MULTIPLY(at) VMOVUPD at(SI), Y0; VMULPD at(DX), Y0, Y0; VMOVUPD Y0, at(DI)

TEXT ·multiply(SB), NOSPLIT, $0-24
	NEEDS_AVX(·multiplyGo(SB))
	MOVQ    into+0(FP), DI
	MOVQ    x+8(FP), SI
	MOVQ    y+16(FP), DX
	RUNS(MULTIPLY)
	VMOVUPD 224(SI), X0
	VMULPD  224(DX), X0, X0
	VMOVUPD X0, 224(DI)
	VZEROUPPER
	RET

#define ADD_PRODUCTS(at) VMOVUPD at(SI), Y1; VMULPD at(DX), Y1, Y1; VADDPD Y1, Y0, Y0

// DOT leaves in X0 the inner product of the bins at SI and DX.
#define DOT \
	VXORPD       Y0, Y0, Y0      \
	RUNS(ADD_PRODUCTS)           \
	VEXTRACTF128 $1, Y0, X1      \
	VADDPD       X1, X0, X0      \
	VMOVUPD      224(SI), X1     \
	VMULPD       224(DX), X1, X1 \
	VADDPD       X1, X0, X0      \
	VUNPCKHPD    X0, X0, X1      \
	VADDSD       X1, X0, X0

TEXT ·dot(SB), NOSPLIT, $0-24
	NEEDS_AVX(·dotGo(SB))
	MOVQ   x+0(FP), SI
	MOVQ   y+8(FP), DX
	DOT
	VMOVSD X0, ret+16(FP)
	VZEROUPPER
	RET

TEXT ·dots(SB), NOSPLIT, $0-32
	NEEDS_AVX(·dotsGo(SB))
	MOVQ   into+0(FP), DI
	VMOVSD scale+8(FP), X2
	MOVQ   weights+16(FP), SI
	MOVQ   x+24(FP), DX
	DOT
	VMULSD X2, X0, X0
	VMOVSD X0, (DI)
	ADDQ   $240, SI
	DOT
	VMULSD X2, X0, X0
	VMOVSD X0, 8(DI)
	ADDQ   $240, SI
	DOT
	VMULSD X2, X0, X0
	VMOVSD X0, 16(DI)
	VZEROUPPER
	RET
