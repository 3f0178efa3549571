C     AN OLD-STYLE HOST: COMMON BLOCKS, OVERSIZED ARRAYS, AND ITS OWN
C     BOUNDARIES AND RUNGE-KUTTA LOOP. IT CARRIES A DENSITY WAVE ACROSS
C     A PERIODIC BOX, FIRST WITH ITS OWN FLUX ROUTINE, THEN WITH AWENO.
C     ALL THAT THE PORT ADDS IS AWINIT, AWFLUX AND THE CALLS TO THEM.
      PROGRAM LEGACY
      IMPLICIT REAL*8 (A-H,O-Z)
      INCLUDE 'legacy.inc'
      EXTERNAL FLUX, AWFLUX
      N = 40
      M = 30
      DX = 1D0/N
      DY = 1D0/M
      GAMMA = 1.4D0
      WRITE (*,10) 'before', SOLVE(FLUX)
      CALL AWINIT
      WRITE (*,10) 'after', SOLVE(AWFLUX)
   10 FORMAT ('L1 error in density ', A, ':', 1PE10.3)
      END

C     ---- THE PORT ----

      SUBROUTINE AWINIT
      USE AWENO
      USE ISO_C_BINDING
      IMPLICIT REAL*8 (A-H,O-Z)
      INCLUDE 'legacy.inc'
      TARGET Q, F, G
      TYPE(C_PTR) SOLVER
      TYPE(AWENO_ARRAY) AQ, AF, AG
      COMMON /AW/ SOLVER, AQ, AF, AG
      REAL*8, SAVE, TARGET :: WORK(200000)
      TYPE(AWENO_CONFIG) C
      CHARACTER*(AWENO_MESSAGE_SIZE) MSG
      IF (AWENO_CONFIG_INIT(C, MSG) .NE. 0) CALL DIE(MSG)
      C%DIMS = 2
      C%CELLS(1:2) = (/ N, M /)
      C%SPACING(1:2) = (/ DX, DY /)
      C%GAMMA = GAMMA
      C%BOUNDARY%KIND = AWENO_BOUNDARY_HOST
      C%FLAGS = AWENO_RHS_ONLY
      L = AWENO_LAYOUT_VARIABLE_LAST
      IF (AWENO_SOLVER_INIT(C, WORK, SOLVER, MSG) .NE. 0) CALL DIE(MSG)
      IF (AWENO_ARRAY_INIT(AQ, C, Q(-2:N+3,-2:M+3,:), L, 3, MSG,
     &    STRICT=.TRUE.) .NE. 0) CALL DIE(MSG)
      IF (AWENO_ARRAY_INIT_FACES(AF, C, F(0:N,1:M,:), L, 0, MSG,
     &    STRICT=.TRUE.) .NE. 0) CALL DIE(MSG)
      IF (AWENO_ARRAY_INIT_FACES(AG, C, G(1:N,0:M,:), L, 1, MSG,
     &    STRICT=.TRUE.) .NE. 0) CALL DIE(MSG)
      END

      SUBROUTINE AWFLUX(T, DT)
      USE AWENO
      USE ISO_C_BINDING
      REAL*8 T, DT
      TYPE(C_PTR) SOLVER
      TYPE(AWENO_ARRAY) AQ, AF, AG
      COMMON /AW/ SOLVER, AQ, AF, AG
      K = AWENO_FACE_FLUXES(SOLVER, AQ, T, DT, 0, AF)
      IF (K .EQ. 0) K = AWENO_FACE_FLUXES(SOLVER, AQ, T, DT, 1, AG)
      IF (K .NE. 0) CALL DIE(AWENO_SOLVER_MESSAGE(SOLVER))
      END

C     ---- THE HOST AS IT WAS ----

C     RUNS TO T = 0.25 WITH SSP-RK(3,3), AND RETURNS THE ERROR.
      REAL*8 FUNCTION SOLVE(FLUXES)
      IMPLICIT REAL*8 (A-H,O-Z)
      INCLUDE 'legacy.inc'
      EXTERNAL FLUXES
      DIMENSION OLD(3), WHEN(3)
      DATA OLD /0D0, 0.75D0, 0.33333333333333333D0/
      DATA WHEN /0D0, 1D0, 0.5D0/
      T = 0
      DT = 0.25D0/100
      DO J = 1, M
        DO I = 1, N
          RHO = EXACT(I, J, T)
          Q(I,J,1) = RHO
          Q(I,J,2) = RHO
          Q(I,J,3) = RHO/2
          Q(I,J,4) = 1/(GAMMA - 1) + 0.625D0*RHO
        END DO
      END DO
      DO ISTEP = 1, 100
        DO IRK = 1, 3
          CALL BOUND
          CALL FLUXES(T + WHEN(IRK)*DT, DT)
          DO K = 1, 4
            DO J = 1, M
              DO I = 1, N
                IF (IRK .EQ. 1) Q0(I,J,K) = Q(I,J,K)
                QNEW = Q(I,J,K) - DT*(F(I,J,K) - F(I-1,J,K))/DX
     &                          - DT*(G(I,J,K) - G(I,J-1,K))/DY
                Q(I,J,K) = QNEW + OLD(IRK)*(Q0(I,J,K) - QNEW)
              END DO
            END DO
          END DO
        END DO
        T = T + DT
      END DO
      SOLVE = 0
      DO J = 1, M
        DO I = 1, N
          SOLVE = SOLVE + ABS(Q(I,J,1) - EXACT(I, J, T))*DX*DY
        END DO
      END DO
      END

      REAL*8 FUNCTION EXACT(I, J, T)
      IMPLICIT REAL*8 (A-H,O-Z)
      INCLUDE 'legacy.inc'
      PHASE = (I - 0.5D0)*DX + (J - 0.5D0)*DY - 1.5D0*T
      EXACT = 1 + 0.2D0*SIN(8*ATAN(1D0)*PHASE)
      END

C     PERIODIC GHOST CELLS, THREE DEEP.
      SUBROUTINE BOUND
      IMPLICIT REAL*8 (A-H,O-Z)
      INCLUDE 'legacy.inc'
      DO K = 1, 4
        DO L = 1, 3
          DO J = 1, M
            Q(1-L,J,K) = Q(N+1-L,J,K)
            Q(N+L,J,K) = Q(L,J,K)
          END DO
          DO I = 1, N
            Q(I,1-L,K) = Q(I,M+1-L,K)
            Q(I,M+L,K) = Q(I,L,K)
          END DO
        END DO
      END DO
      END

C     MINMOD STATES AND RUSANOV FLUXES.
      SUBROUTINE FLUX(T, DT)
      IMPLICIT REAL*8 (A-H,O-Z)
      INCLUDE 'legacy.inc'
      DIMENSION H(4)
      DO J = 0, M
        DO I = 0, N
          IF (J .GT. 0) CALL FACE(I, J, 1, 0, H)
          IF (J .GT. 0) F(I,J,:) = H
          IF (I .GT. 0) CALL FACE(I, J, 0, 1, H)
          IF (I .GT. 0) G(I,J,:) = H
        END DO
      END DO
      END

C     THE FLUX H BETWEEN CELLS (I,J) AND (I+ID,J+JD).
      SUBROUTINE FACE(I, J, ID, JD, H)
      IMPLICIT REAL*8 (A-H,O-Z)
      INCLUDE 'legacy.inc'
      DIMENSION H(4), U(4,0:1)
      H = 0
      SPEED = 0
      DO L = 0, 1
        II = I + L*ID
        JJ = J + L*JD
        DO K = 1, 4
          A = Q(II,JJ,K) - Q(II-ID,JJ-JD,K)
          B = Q(II+ID,JJ+JD,K) - Q(II,JJ,K)
          SLOPE = 0
          IF (A*B .GT. 0) SLOPE = SIGN(MIN(ABS(A), ABS(B)), A)
          U(K,L) = Q(II,JJ,K) + (0.5D0 - L)*SLOPE
        END DO
        V = U(2+JD,L)/U(1,L)
        P = (GAMMA - 1)*(U(4,L) - (U(2,L)**2 + U(3,L)**2)/(2*U(1,L)))
        SPEED = MAX(SPEED, ABS(V) + SQRT(GAMMA*P/U(1,L)))
        H = H + V*U(:,L)/2
        H(2+JD) = H(2+JD) + P/2
        H(4) = H(4) + V*P/2
      END DO
      H = H - SPEED*(U(:,1) - U(:,0))/2
      END

      SUBROUTINE DIE(WHY)
      CHARACTER*(*) WHY
      WRITE (*,*) WHY
      STOP 1
      END
